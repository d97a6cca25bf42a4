-- The keys that are taken off Neovim's queue while the daemon is slow, so that a way out can be found behind them.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop
local queue = require('sotto.explorer.keys.queue')
local settings = require('sotto.explorer.settings')

---A key that follows another sooner than this was typed without a look at the screen.
local PAUSE_MILLISECONDS = 500
local WINDOW_KEY = '\23'
local CLICK = queue.codes('<LeftMouse>')

---@class sotto.explorer.Awaited
---@field expects_name boolean
---@field is_working? boolean The daemon has shown that it is alive, and only slow.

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

---Whether a key is the one that closes the tree, or starts a mapping such as `<C-l>` or `<Leader>…` that is not ours.
---@param key string
---@return boolean
local function leads_elsewhere(key)
  if vim.tbl_contains(vim.tbl_map(queue.codes, settings.keys_of('quit')), key) then
    return true
  end
  local is_leader = key == queue.codes('<Leader>')
  return is_leader or (key:find('^%c$') ~= nil and fn.maparg(key, 'n', false, true).buffer == 0)
end

---@param key string
---@param awaited sotto.explorer.Awaited
---@return boolean
function Backlog:is_way_out(key, awaited)
  local is_first, expects_name = #self.strokes == 0, awaited.expects_name
  local is_after_pause = self.is_begun and uv.now() - (self.last_key or 0) > PAUSE_MILLISECONDS
  if key == ':' or key == CLICK then
    -- A command that was typed ahead may need the result, as `:edit` does after a rename.
    return (is_first and not awaited.is_working) or is_after_pause
  elseif key == WINDOW_KEY then
    -- At a prompt it deletes a word.
    return (is_first and not expects_name) or is_after_pause
  end
  return is_first and not expects_name and leads_elsewhere(key)
end

---As `take`, but looks only at the next key, and leaves it.
---@return 'interrupt'|'way out'|nil
function Backlog:starts_with_way_out()
  local key = fn.getcharstr(1)
  return key == queue.INTERRUPT and 'interrupt'
    or key ~= '' and self:is_way_out(key, { expects_name = true }) and 'way out'
    or nil
end

---Takes the keys that wait, up to one that ends the wait. A way out is left as the next key.
---@param awaited sotto.explorer.Awaited
---@return 'interrupt'|'way out'|nil
function Backlog:take(awaited)
  for stroke in queue.take do
    if stroke.text == queue.INTERRUPT then
      return 'interrupt'
    elseif stroke.is_typed and self:is_way_out(stroke.text, awaited) then
      queue.put_back({ stroke })
      return 'way out'
    end
    table.insert(self.strokes, stroke)
    self.last_key = uv.now()
  end
  self.is_begun = true
end

---Neovim hands a terminal's paste to the current buffer at once, which is too early for a prompt that is yet to open.
---This queues its first line as keys instead.
---@param is_for_prompt fun(): boolean
---@return fun() stop
function M.catch_paste(is_for_prompt)
  local paste = vim.paste
  local function catch(lines, phase)
    if not is_for_prompt() then
      return paste(lines, phase)
    end
    vim.api.nvim_feedkeys((lines[1]:gsub('%c', '')), 'nt', true)
    return #lines == 1
  end
  vim.paste = catch
  return function()
    -- Another plugin may have wrapped this one meanwhile.
    vim.paste = vim.paste == catch and paste or vim.paste
  end
end

---@return integer count Of the answers to a prompt that these keys would end.
function Backlog:count_answers()
  return #vim.tbl_filter(function(stroke)
    return stroke.text == '\r' or stroke.text == '\n' or stroke.text == queue.ESCAPE
  end, self.strokes)
end

function Backlog:give_back()
  queue.put_back(self.strokes)
  self.strokes = {}
end

return M
