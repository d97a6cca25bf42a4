-- What the keys that are typed in the tree must wait for.
local M = {}

local uv = vim.uv or vim.loop
local buffer = require('sotto.explorer.view.buffer')

---@class sotto.explorer.Hold
---@field kind 'rows'|'operation'|'prompt'|'lost' `prompt` is one yet to open, and `lost` one that never will.
---@field names number How many names may yet be asked for.
---@field since number
---@field is_loose? boolean The screen shows enough to go on, so only keys that were typed ahead wait for the rest.
---@field has_asked? boolean
---@field is_called_off? boolean The person has stopped waiting, and so must not be asked anything.
---@field is_over? fun(): boolean
---@field ends_at? 'pause'|'escape' What a lost hold waits for. Without it, it ends at once unless a key is there.
---@field notice? string Said when a lost hold first drops a key.

---By serial, or by any other key.
---@type table<any, sotto.explorer.Hold>
local holds = {}

---The operations that have not ended, by serial. One holds no keys while it asks, or once it has let go of them.
---@type table<integer, sotto.explorer.Hold>
local operations = {}

---@param key any
---@param hold table A `sotto.explorer.Hold`, of which only `kind` is needed.
function M.add(key, hold)
  hold.names = hold.names or 0
  hold.since = uv.now()
  holds[key] = hold
  operations[key] = hold.kind == 'operation' and hold or nil
end

---Only the tree's own keys wait for rows. Any wait for a prompt, which reads them in whichever window they are typed.
---@return sotto.explorer.Hold[]
function M.in_force()
  local found = {}
  for key, hold in pairs(holds) do
    if hold.is_over and hold.is_over() then
      holds[key] = nil
    elseif hold.kind ~= 'rows' or buffer.is_current() then
      table.insert(found, hold)
    end
  end
  return found
end

---@return boolean
function M.any()
  return #M.in_force() > 0 or next(holds) ~= nil
end

---@return number count How many names may yet be asked for.
function M.names()
  local count = 0
  for _, hold in ipairs(M.in_force()) do
    count = count + hold.names
  end
  return count
end

---Whether the tree waits for rows and nothing else, and nobody has left that wait.
---@return boolean
function M.is_new_for_rows()
  for _, hold in pairs(holds) do
    if hold.kind ~= 'rows' or hold.is_called_off then
      return false
    end
  end
  return next(holds) ~= nil and buffer.is_current()
end

---@param must_go fun(hold: sotto.explorer.Hold, key: any): boolean?
---@return boolean has_removed
function M.remove_where(must_go)
  local has_removed = false
  for key, hold in pairs(holds) do
    if must_go(hold, key) then
      holds[key] = nil
      has_removed = true
    end
  end
  return has_removed
end

---@return boolean has_removed
function M.remove_rows()
  return M.remove_where(function(hold)
    return hold.kind == 'rows'
  end)
end

---@param serial integer
function M.loosen(serial)
  local hold = holds[serial] or operations[serial]
  if hold then
    hold.is_loose = true
  end
end

---The person has stopped waiting. After a way out, one who comes back to the tree is to wait again.
---@param how 'interrupt'|'way out'
---@return boolean has_operation
function M.call_off(how)
  local left = {}
  M.remove_where(function(hold, key)
    hold.is_called_off = true
    left[key] = hold.kind == 'operation' and hold or nil
    return how == 'interrupt' or hold.kind ~= 'rows'
  end)
  for serial, operation in pairs(how == 'way out' and left or {}) do
    local function is_over()
      return operation.is_loose or not (operations[serial] and operation.is_called_off)
    end
    M.add(operation, { kind = 'rows', is_called_off = true, is_over = is_over })
  end
  return next(left) ~= nil
end

---The buffer shows the result of a message.
---@param serial integer
function M.settle(serial)
  local hold = holds[serial]
  holds[serial] = nil
  operations[serial] = nil
  -- It was refused before it asked.
  if hold and hold.names > 0 and not hold.has_asked then
    M.add(serial, { kind = 'lost', names = hold.names })
  end
end

---A message will never be served.
---@param serial integer
function M.lose(serial)
  local hold = holds[serial]
  operations[serial] = nil
  if hold and hold.names > 0 then
    -- A person may think of the name for any length of time.
    local notice = 'the explorer ended, so the name is dropped; type <Esc> to go on'
    M.add(serial, { kind = 'lost', names = hold.names, ends_at = 'escape', notice = notice })
  elseif hold then
    -- An <Esc> ends it, as the person is told.
    M.add(serial, { kind = 'lost', names = 1 })
  end
end

---@return integer[] serials
function M.operations()
  return vim.tbl_keys(operations)
end

---@param serial integer
---@return sotto.explorer.Hold?
function M.operation(serial)
  return operations[serial]
end

---@param serial integer
---@return boolean
function M.has(serial)
  return holds[serial] ~= nil
end

---Lets the keys reach an operation's prompt.
---@param serial integer
---@param prompt string The message's name.
function M.pause(serial, prompt)
  local operation = operations[serial]
  holds[serial] = nil
  operation.has_asked = true
  operation.is_called_off = false
  if prompt ~= 'open_names' then
    operation.names = prompt == 'input' and math.max(0, operation.names - 1) or 0
  end
end

---Holds keys again for an operation whose question has been answered, even if the daemon has ended meanwhile.
---@param serial integer
---@param operation sotto.explorer.Hold
function M.resume(serial, operation)
  local is_running = operations[serial] ~= nil
  operation.is_loose = false
  M.add(serial, operation)
  if not is_running then
    M.lose(serial)
  end
end

return M
