-- Reads the one key that answers a question, which the rest of a mapping must not be taken for.
local M = {}

local queue = require('sotto.explorer.keys.queue')

local YES_OR_NO = { y = true, Y = true, n = true, N = true }

---While `:write` runs, the rest of the mapping that gave the command is gathered here.
---@type sotto.explorer.Stroke[]?
local rest_of_save

---@type fun()[]
local after_save = {}

---Says something now, or else once `:write` is over, since a key that saves may go on to clear the message line.
---@param say fun()
function M.say_in_sight(say)
  if rest_of_save then
    table.insert(after_save, say)
  else
    say()
  end
end

---Runs what `:write` does.
---@param write fun()
---@return sotto.explorer.Stroke[] rest What a question has taken from the mapping that saved, for the caller to type.
function M.while_saving(write)
  local rest = {}
  rest_of_save = rest
  local ok, failure = pcall(write)
  rest_of_save = nil
  while after_save[1] do
    table.remove(after_save, 1)()
  end
  assert(ok, failure)
  return rest
end

---The next key that is meant as an answer, of those that wait. A mapping may answer with its very next key, if that is
---`y` or `n`, and a macro or `:normal` with any.
---@param rest sotto.explorer.Stroke[] Gets the keys that are not meant so.
---@return string?
local function answer_ahead(rest)
  local is_scripted, has_other_plans = queue.is_scripted(), false
  for stroke in queue.take do
    local key = stroke.text
    -- Many a key that saves ends in <Esc>, also when a macro types it.
    local ends_save = rest_of_save and (key == queue.ESCAPE or key:find('^\128\253.+\r$'))
    if stroke.is_typed or (not ends_save and (is_scripted or (YES_OR_NO[key] and not has_other_plans))) then
      return key
    end
    has_other_plans = has_other_plans or not ends_save
    table.insert(rest, stroke)
  end
end

---Reads the one key that answers a question.
---@param takes? fun(key: string): boolean Whether a key does something else, such as scroll.
---@return boolean is_yes
function M.yes_or_no(takes)
  local rest, key = rest_of_save or {}
  repeat
    key = answer_ahead(rest) or queue.await()
  until not (takes and takes(key))
  if not rest_of_save then
    queue.put_back(rest, 'n')
  end
  return key == 'y' or key == 'Y'
end

return M
