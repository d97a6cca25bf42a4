-- Shows messages without the hit-enter prompt, which would swallow the `g` of the next `gcc` and leave `cc`.
-- Neovim raises it for a message that is too wide, and for one that follows another before a redraw.
local M = {}

local api, fn, levels = vim.api, vim.fn, vim.log.levels

local HIGHLIGHTS = { [levels.WARN] = 'WarningMsg', [levels.ERROR] = 'ErrorMsg' }
local POINTER = '; see :Sotto log'

---@param text string
---@param room integer
---@return string
local function cut(text, room)
  if api.nvim_strwidth(text) <= room then
    return text
  end
  local ellipsis = room > 3 and '...' or ''
  local length = room
  while length > 0 and api.nvim_strwidth(fn.strcharpart(text, 0, length) .. ellipsis) > room do
    length = length - 1
  end
  return fn.strcharpart(text, 0, length) .. ellipsis
end

---As much of a message as fits: all of it, or its cause and where to read the rest, or the start of its cause.
---@param message sotto.Message
---@return string
local function fitted(message)
  local room = math.max(0, vim.v.echospace)
  local text = (message.brief or message.text):sub(1, 1000):gsub('%s*\n%s*', '; '):gsub('%z', '?')
  text = 'sotto: ' .. fn.strtrans(text)
  local cause = text:match('^(.-); ') or text
  local ending = message.ending and 2 * #message.ending < room and message.ending or ''
  for _, line in ipairs({ text .. ending, cause .. (message.ending or POINTER) }) do
    if api.nvim_strwidth(line) <= room then
      return line
    end
  end
  return cut(cause, room - #ending) .. ending
end

---Clears the screen of earlier messages, and returns the line to show.
---@param message sotto.Message
---@return string
local function make_room_for(message)
  vim.cmd('redraw')
  return fitted(message)
end

---@type sotto.Message[]
local waiting = {}

local function show_waiting()
  -- A message would cover the command line or a question.
  if api.nvim_get_mode().mode:find('^[cr]') then
    api.nvim_create_autocmd('ModeChanged', { once = true, callback = vim.schedule_wrap(show_waiting) })
    return
  end
  local messages = waiting
  waiting = {}
  for index, message in ipairs(messages) do
    if index == #messages and index > 1 and not message.ending then
      message.ending = (' (+%d in :Sotto log)'):format(index - 1)
    end
    local chunk = { make_room_for(message), HIGHLIGHTS[message.level or levels.WARN] }
    api.nvim_echo({ chunk }, not message.is_repeat, {})
  end
end

---Shows a message once the running command, and whatever that says, is over.
---@param message sotto.Message
function M.show_soon(message)
  local last = waiting[#waiting]
  if not last then
    vim.schedule(show_waiting)
  end
  if not last or last.text ~= message.text then
    table.insert(waiting, message)
  end
end

---Readies the screen for a true error, and returns its line. With 'cmdheight' at 0 any error prompts, so a line is
---borrowed until the command is over.
---@param text string
---@return string
function M.prepare_error(text)
  if vim.o.cmdheight == 0 then
    local view = fn.winsaveview()
    vim.cmd('noautocmd set cmdheight=1')
    vim.schedule(function()
      vim.cmd('noautocmd set cmdheight=0')
      fn.winrestview({ topline = view.topline })
    end)
    M.show_soon({ text = text, is_repeat = true })
  end
  return make_room_for({ text = text })
end

return M
