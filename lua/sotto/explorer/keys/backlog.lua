-- The keys that are taken off Neovim's queue while the daemon is slow, so that a way out can be found behind them.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local actions = require('sotto.explorer.actions')
local log = require('sotto.host.log')
local queue = require('sotto.explorer.keys.queue')
local settings = require('sotto.explorer.settings')

---A key that follows another sooner than this was typed without a look at the screen.
local PAUSE_MILLISECONDS = 500
local WINDOW_KEY = '\23'
local CLICK = queue.codes('<LeftMouse>')
local ENDS_ANSWER = { ['\r'] = true, ['\n'] = true, [queue.ESCAPE] = true }

---@class sotto.explorer.Backlog
---@field strokes sotto.explorer.Stroke[]
---@field last_key? number When one was last taken.
---@field is_begun? boolean Those that were typed ahead have been taken.
local Backlog = {}
Backlog.__index = Backlog

---@return sotto.explorer.Backlog
function M.new()
  return setmetatable({ strokes = {} }, Backlog)
end

---@param key string
---@return sotto.explorer.Action|{} action Empty if the key has none.
local function action_of(key)
  for _, binding in ipairs(settings.bindings()) do
    if queue.codes(binding.lhs) == key then
      return actions.named[binding.action] or {}
    end
  end
  return {}
end

---Whether a key starts a command, closes the tree, or starts a mapping such as `<C-l>` or `<Leader>…` that is not ours.
---@param key string
---@return boolean
local function leads_elsewhere(key)
  local map = fn.maparg(key, 'n', false, true)
  if map.buffer == 0 and (key:find('^%c$') or (map.rhs or ''):find('^:')) then
    return true
  end
  return key == ':' or key == WINDOW_KEY or key == queue.codes('<Leader>') or action_of(key).name == 'quit'
end

---Whether the next key may be part of a name, or of what is typed into a file that these keys open.
---@param names number How many are awaited.
---@return boolean
function Backlog:is_in_text(names)
  local has_left = false
  for _, stroke in ipairs(self.strokes) do
    local key = stroke.text
    if names > 0 then
      names = names - (ENDS_ANSWER[key] and 1 or 0)
    elseif has_left and key:find('^[aciosACIORS]$') then
      return true
    else
      local action = action_of(key)
      has_left = has_left or key == WINDOW_KEY or action.group == 'Opening'
      names = action.names or (action.name == 'filter' and 1 or 0)
    end
  end
  return names > 0
end

---Only a person who has seen that the tree is stuck can mean to leave it. A key that was typed ahead needs the result
---like any other, and one in the middle of a text belongs to the text.
---@param key string
---@param names number How many are awaited.
---@return boolean
function Backlog:is_way_out(key, names)
  local is_after_pause = self.is_begun and uv.now() - (self.last_key or 0) > PAUSE_MILLISECONDS
  return is_after_pause and (key == CLICK or (leads_elsewhere(key) and not self:is_in_text(names))) or false
end

---As `take`, but looks only at the next key, and leaves it.
---@param names number
---@return 'interrupt'|'way out'|nil
function Backlog:peek(names)
  local key = fn.getcharstr(1)
  self.is_begun = self.is_begun or key == ''
  return key == queue.INTERRUPT and 'interrupt' or key ~= '' and self:is_way_out(key, names) and 'way out' or nil
end

---Takes the keys that wait, up to one that ends the wait. A way out is left as the next key.
---@param names number
---@return 'interrupt'|'way out'|nil
function Backlog:take(names)
  for stroke in queue.take do
    if stroke.text == queue.INTERRUPT then
      return 'interrupt'
    elseif stroke.is_typed and self:is_way_out(stroke.text, names) then
      queue.put_back({ stroke })
      return 'way out'
    end
    table.insert(self.strokes, stroke)
    self.last_key = uv.now()
  end
  self.is_begun = true
end

---@return number count Of the answers to a prompt that these keys would end. <Esc> twice over ends any number.
function Backlog:count_answers()
  local count, previous = 0, nil
  for _, stroke in ipairs(self.strokes) do
    if stroke.text == queue.ESCAPE and previous == queue.ESCAPE then
      return math.huge
    elseif ENDS_ANSWER[stroke.text] then
      count = count + 1
    end
    previous = stroke.text
  end
  return count
end

---Whether the keys that were meant for something which will not happen are over.
---@param lost sotto.explorer.Hold
---@return boolean
function Backlog:has_all_for(lost)
  local last = self.strokes[#self.strokes]
  local is_quiet = uv.now() - (self.last_key or lost.since) >= PAUSE_MILLISECONDS
  if self:count_answers() >= lost.names then
    return true
  elseif lost.ends_at == 'escape' then
    return is_quiet and last ~= nil and last.text == queue.ESCAPE
  end
  return is_quiet or (lost.ends_at ~= 'pause' and not last)
end

---Forgets the keys. The log keeps them, since they may be a text that somebody wrote.
function Backlog:drop()
  local texts = vim.tbl_map(function(stroke)
    return stroke.text
  end, self.strokes)
  if texts[1] then
    log.add('these keys were dropped: ' .. fn.strtrans(table.concat(texts)))
  end
  self.strokes, self.last_key = {}, nil
end

function Backlog:give_back()
  queue.put_back(self.strokes)
  self.strokes = {}
end

return M
