-- Another plugin's key may open its window a moment later, as a picker does once it has results. What is typed
-- meanwhile is meant for that window, and in the tree `typed.rs` would trash one file and rename another.
local M = {}

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop
local buffer = require('sotto.explorer.view.buffer')
local queue = require('sotto.explorer.keys.queue')
local typeahead = require('sotto.explorer.keys.typeahead')

local OPENING_MILLISECONDS = 700
---The keys of a query follow one another within this time.
local TYPING_MILLISECONDS = 400

---These are mapped to clear the screen or the search.
local HARMLESS = { [queue.ESCAPE] = true, ['\12'] = true }

---@class sotto.explorer.Mapping A mapping that ran code while the tree was the current window.
---@field row integer The cursor's, before it.
---@field own_mappings integer Likewise.
---@field keys? string What was typed for it, if Neovim tells.
---@field ended? number
---@field is_checked? boolean
---@field typed_since string

---The mappings that have been waited for in vain. After them, only a key that changes files waits.
---@type table<string, boolean?>
local opens_nothing = vim.deepcopy(HARMLESS)

---Runs from such a mapping until a pause in typing. A picker may be slower than any wait, or open nothing at all.
local doubt = uv.new_timer()

local function prolong_doubt()
  doubt:start(TYPING_MILLISECONDS, TYPING_MILLISECONDS, function()
    return typeahead.is_waiting() or doubt:stop()
  end)
end

---The last is one of our own keys, if that is running.
---@type sotto.explorer.Mapping?, sotto.explorer.Mapping?
local last, before_last

---@param key string
---@param typed? string Absent before Neovim 0.10.
---@return boolean
local function runs_code(key, typed)
  local is_mapped = typed ~= nil and typed ~= key
  return key == queue.LUA or (is_mapped and (key == queue.COMMAND or (key == ':' and typed ~= '')))
end

---which-key and its like map the first key of other mappings so, and then type the whole again.
---@param typed? string
---@return boolean
local function is_prefix(typed)
  local map = typed and typed ~= '' and fn.maparg(fn.keytrans(typed), 'n', false, true)
  return map and map.buffer == 1 and map.nowait == 1 or false
end

---@param key string
---@param typed? string
function M.note_key(key, typed)
  if not buffer.is_current() then
    return M.forget()
  elseif doubt:is_active() then
    prolong_doubt()
  end
  if api.nvim_get_mode().mode == 'c' then
    -- A command that the person types is no mapping, even if one led to the command line.
    last = (typed or '') == '' and last or nil
    return
  end
  if last and not last.is_checked then
    last.is_checked = true
    last.ended = last.ended or uv.hrtime() / 1e6
    local is_motion, is_ours = last.row ~= fn.line('.'), last.own_mappings ~= queue.own_mappings
    local has_fed_this = last.keys and typed == '' and key == queue.LUA
    last = not (is_motion or is_ours or has_fed_this) and last or nil
    if last and typed ~= '' and not HARMLESS[last.keys] and uv.hrtime() / 1e6 - last.ended < OPENING_MILLISECONDS then
      prolong_doubt()
    end
  end
  if runs_code(key, typed) then
    local mapping = { row = fn.line('.'), own_mappings = queue.own_mappings, typed_since = '' }
    mapping.keys = typed ~= '' and typed or nil
    before_last = last
    last = not is_prefix(typed) and mapping or nil
    vim.schedule(function()
      mapping.ended = mapping.ended or uv.hrtime() / 1e6
    end)
  elseif last then
    last.typed_since = last.typed_since .. (typed or key)
  end
end

---A function in the user's `keys` may open a picker, as another plugin's mapping may.
---@param lhs string
---@param row integer The cursor's, before it ran.
function M.suspect(lhs, row)
  last = { row = row, own_mappings = queue.own_mappings, keys = queue.codes(lhs), typed_since = '' }
  last.ended = uv.hrtime() / 1e6
end

function M.forget()
  last = nil
  before_last = nil
  doubt:stop()
end

---Called by each of our keys. If it may be meant for a window that is about to open, waits for that and types it there.
---If none opens, a key that changes files runs only when no other follows at once, as one would in a query.
---@param lhs string
---@param changes_files boolean
---@return boolean is_taken
function M.takes(lhs, changes_files)
  local mapping, window = before_last, api.nvim_get_current_win()
  local is_in_doubt = doubt:is_active() and not queue.is_scripted()
  M.forget()
  local left = mapping and math.floor(mapping.ended + OPENING_MILLISECONDS - uv.hrtime() / 1e6) or 0
  if mapping and mapping.keys == queue.codes(lhs) then
    return false
  elseif left <= 0 or (opens_nothing[mapping.keys] and not changes_files) or queue.is_within_normal() then
    mapping, left = nil, 0
  end
  local function has_opened()
    return api.nvim_get_current_win() ~= window
  end
  left = math.max(left, is_in_doubt and changes_files and TYPING_MILLISECONDS or 0)
  if left > 0 and select(2, vim.wait(left, has_opened, 10)) == -2 then
    return true
  elseif mapping and mapping.keys then
    opens_nothing[mapping.keys] = not has_opened()
  end
  local strokes = { { text = (mapping and mapping.typed_since or '') .. queue.codes(lhs), is_typed = true } }
  if has_opened() then
    queue.put_back(strokes)
    return true
  elseif is_in_doubt and changes_files and queue.has_keys() then
    queue.put_back(strokes)
    typeahead.refuse('keys right after a mapping change no files; type them again', has_opened)
    return true
  elseif is_in_doubt and not changes_files then
    prolong_doubt()
  end
  return false
end

return M
