-- Makes keys wait that reach the tree from elsewhere: from another window, the command line or a script.
local M = {}

local api, uv = vim.api, vim.uv or vim.loop
local buffer = require('sotto.explorer.view.buffer')
local holds = require('sotto.explorer.keys.holds')
local late_window = require('sotto.explorer.keys.late_window')
local queue = require('sotto.explorer.keys.queue')
local typeahead = require('sotto.explorer.keys.typeahead')

local namespace = api.nvim_create_namespace('sotto.explorer.gate')

---These wait by other means, or lead out of the tree.
local PASSING = { [queue.LUA] = true, [queue.COMMAND] = true, [':'] = true, ['\23'] = true }

---True while a message of the daemon's is served, which the daemon may be waiting for.
M.is_serving = false

local last_key = 0
local has_key_since_file, has_come_back = false, false

---@param key string
---@param typed? string
local function note_key(key, typed)
  if key == queue.IGNORE or typeahead.is_waiting() or M.is_serving then
    return
  end
  last_key = uv.now()
  has_key_since_file = true
  late_window.note_key(key, typed)
  -- A script's `:normal` has a queue of its own, and so overtakes `wait_soon`.
  if not PASSING[key] and holds.is_new_for_rows() and api.nvim_get_mode().mode == 'n' then
    typeahead.wait()
  end
end

---@return number milliseconds Since the last key.
function M.idle_time()
  return uv.now() - last_key
end

function M.note_file_entered()
  has_key_since_file = false
  has_come_back = false
end

---Whether the cursor is to follow the current file. It yields to a person who is in the tree, unless that person has
---only been quicker than the daemon in coming from the file.
---@return boolean
function M.may_follow()
  return not buffer.is_current() or (has_come_back and typeahead.is_waiting())
end

---@param group integer
function M.start(group)
  vim.on_key(note_key, namespace)
  api.nvim_create_autocmd({ 'BufEnter', 'CmdlineLeave' }, {
    group = group,
    callback = function(event)
      if buffer.is_current() then
        has_come_back = event.event == 'BufEnter' and has_key_since_file
        typeahead.wait_soon()
      end
    end,
  })
end

function M.stop()
  vim.on_key(nil, namespace)
  late_window.forget()
end

return M
