-- Keeps the next key waiting until the buffer shows the result of the last one. The keys stay in Neovim's own queue,
-- and the editor serves events meanwhile, so no mapping changes and a macro stays a macro.
local M = {}

local api, uv = vim.api, vim.uv or vim.loop
local backlog = require('sotto.explorer.keys.backlog')
local holds = require('sotto.explorer.keys.holds')
local log = require('sotto.host.log')
local paste = require('sotto.explorer.keys.paste')
local queue = require('sotto.explorer.keys.queue')

---After this long, the keys are searched for a way out.
local PATIENCE_MILLISECONDS = 1000
local TURN_MILLISECONDS = 15

---@class sotto.explorer.Wait
---@field keys sotto.explorer.Backlog
---@field has_begun? boolean
---@field has_told? boolean
---@field is_after_leaving? boolean The person left this wait once, and has gone on from rows that were out of date.

---@type sotto.explorer.Wait?
local wait

---The daemon's prompts that are yet to be opened, oldest first.
---@type fun()[]
local prompts = {}

---Stops the operations, when <C-c> has ended a wait for one.
---@type fun()
M.on_interrupt = nil

---Whether keys are being kept waiting. A key that Neovim reads meanwhile is not yet acted on.
---@return boolean
function M.is_waiting()
  return wait ~= nil
end

---@param due sotto.explorer.Hold[]
---@param test fun(hold: sotto.explorer.Hold): boolean?
---@return sotto.explorer.Hold?
local function find(due, test)
  return vim.tbl_filter(test, due)[1]
end

---@return boolean
local function is_over()
  return prompts[1] ~= nil or #holds.in_force() == 0
end

---Ends the loose holds, unless a key has been typed ahead.
---@return boolean has_ended
function M.let_go()
  local is_idle = wait and #wait.keys.strokes == 0 and not queue.has_keys() and not queue.is_scripted()
  return is_idle == true and holds.remove_where(function(hold)
    return hold.is_loose
  end)
end

---@param how 'interrupt'|'way out'
local function give_up(how)
  local has_operation = holds.call_off(how)
  if how == 'interrupt' then
    -- As anywhere in Vim, <C-c> clears the queue.
    repeat
    until not queue.take()
    if has_operation then
      M.on_interrupt()
    end
  elseif #wait.keys.strokes > 0 then
    log.say('the keys that waited were dropped; :Sotto log has them')
  end
  wait.keys:drop()
end

---Drops the keys that were meant for something which will not happen, up to the end of the last name among them.
---@param lost sotto.explorer.Hold
---@return 'interrupt'|'way out'|nil
local function drop_keys(lost)
  local ending = wait.keys:take(math.huge)
  if not ending and wait.keys:has_all_for(lost) then
    holds.remove_where(function(hold)
      return hold == lost
    end)
    wait.keys:drop()
  elseif lost.notice and wait.keys.last_key then
    log.say(lost.notice)
    lost.notice = nil
  end
  return ending
end

---@param due sotto.explorer.Hold[]
---@return 'interrupt'|'way out'|nil
local function look_at_keys(due)
  local is_overdue = find(due, function(hold)
    return uv.now() - hold.since > PATIENCE_MILLISECONDS
  end)
  local is_loose = not find(due, function(hold)
    return not hold.is_loose
  end)
  if not (is_overdue or is_loose) then
    return nil
  elseif queue.is_scripted() then
    return vim.fn.getchar(1) == 3 and 'interrupt' or nil
  elseif is_loose and M.let_go() then
    return nil
  elseif vim.fn.reg_recording() ~= '' then
    -- A key is recorded as it is taken, so even those behind the `q` would be.
    return is_overdue and wait.keys:peek(holds.names()) or nil
  elseif is_overdue then
    local ending = wait.keys:take(holds.names())
    if not ending and wait.keys.strokes[1] and not wait.has_told then
      wait.has_told = true
      local keys = wait.keys:is_in_text(holds.names()) and '<C-c>' or ': or <C-c>'
      log.say(('your keys wait for the explorer; %s drops them'):format(keys), vim.log.levels.INFO)
    end
    return ending
  end
end

---@return 'interrupt'|'way out'|nil
local function take_turn()
  if not wait.has_begun then
    wait.has_begun = true
    wait.is_after_leaving = find(holds.in_force(), function(hold)
      return hold.is_called_off
    end) ~= nil
    queue.let_interrupt()
  end
  local _, why = vim.wait(TURN_MILLISECONDS, is_over, TURN_MILLISECONDS)
  if why == -2 then
    return 'interrupt'
  elseif is_over() then
    return nil
  end
  vim.cmd('redraw')
  local due = holds.in_force()
  local lost = find(due, function(hold)
    return hold.kind == 'lost'
  end)
  if lost then
    return drop_keys(lost)
  end
  return look_at_keys(due)
end

local function run()
  while prompts[1] or not is_over() do
    if prompts[1] then
      wait.keys:give_back()
      -- The end of a `:normal` would answer with <Esc>, so the person is asked after it.
      if queue.is_exhausted() then
        return vim.schedule(M.wait)
      end
      table.remove(prompts, 1)()
      wait = { keys = backlog.new() }
    else
      local ok, ending = pcall(take_turn)
      -- <C-c> makes an error of whichever function it meets.
      assert(ok or tostring(ending):lower():find('interrupt'), ending)
      if ending then
        give_up(ok and ending or 'interrupt')
        if #holds.in_force() > 0 then
          return
        end
      elseif wait.is_after_leaving and is_over() then
        wait.is_after_leaving = false
        local notice = 'the rows were out of date, so your keys were dropped'
        holds.add(M, { kind = 'lost', names = math.huge, notice = notice })
      end
    end
  end
end

---Returns when the next key may act.
function M.wait()
  if wait then
    return
  end
  wait = { keys = backlog.new() }
  local stop_catching = paste.catch()
  local ok, failure = pcall(run)
  stop_catching()
  wait.keys:give_back()
  wait = nil
  assert(ok, failure)
end

---Drops what follows a key that is refused, such as its answer or a name, up to a pause in typing.
---@param why string
---@param is_for_elsewhere? fun(): boolean Whether the keys have found another use, and so are to run after all.
function M.refuse(why, is_for_elsewhere)
  log.say(why)
  holds.add(M, { kind = 'lost', names = math.huge, ends_at = 'pause', is_over = is_for_elsewhere })
  M.wait()
end

---As `wait`, but for callers that must return at once: the wait comes before the next key.
function M.wait_soon()
  if not wait and #holds.in_force() > 0 and not api.nvim_get_mode().mode:find('^[rt]') then
    queue.before_next_key(M.wait)
  end
end

---@return boolean
function M.must_wait()
  return not wait and (prompts[1] ~= nil or #holds.in_force() > 0)
end

---For a prompt that has opened by itself during the wait.
function M.give_back()
  if wait then
    wait.keys:give_back()
  end
end

---Opens a prompt, with the keys that have waited for it as its first.
---@param open fun()
function M.prompt(open)
  table.insert(prompts, open)
  M.wait()
end

return M
