-- Asking the person for a name, or for `y` or `n`.
local answer = require('sotto.explorer.keys.answer')
local log = require('sotto.host.log')
local prompt = require('sotto.explorer.keys.prompt')

local api, fn = vim.api, vim.fn

local M = {}

local namespace = api.nvim_create_namespace('sotto.confirm')

---@param key string
---@return string
local function typed(key)
  return api.nvim_replace_termcodes(key, true, false, true)
end

---The keys that move through a list which is longer than its window, and the commands that do it.
local SCROLLS = {
  j = typed('<C-e>'),
  k = typed('<C-y>'),
  [typed('<Down>')] = typed('<C-e>'),
  [typed('<Up>')] = typed('<C-y>'),
  [typed('<C-d>')] = typed('<C-d>'),
  [typed('<C-u>')] = typed('<C-u>'),
}

---@param question { prompt: string, default: string }
---@param reply fun(answer: { text?: string })
function M.input(question, reply)
  local echo_space = vim.v.echospace
  prompt.for_text(question, function(text)
    -- An answer that wrapped would leave the screen scrolled, and the next message would wait for Enter.
    if fn.strdisplaywidth(question.prompt .. (text or '')) > echo_space then
      vim.cmd('redraw')
    end
    reply({ text = text })
  end)
end

---Replaces the last message, which would otherwise seem to be about this question.
---@param text string
local function echo(text)
  if vim.o.cmdheight > 0 then
    vim.cmd('redraw')
    api.nvim_echo({ { text:sub(1, vim.v.echospace), 'Question' } }, false, {})
  end
end

---Shows lines at the foot of the screen. The message line could not hold them without the hit-enter prompt.
---@param heading string
---@param warnings string[]
---@param details string[]
---@return integer window
local function show(heading, warnings, details)
  local lines = vim.list_extend(vim.list_extend({ heading }, warnings), details)
  local width = math.max(1, vim.o.columns - 2)
  local room = math.max(1, vim.o.lines - vim.o.cmdheight - 3)
  local height = 0
  for row = 1, math.min(#lines, room + 1) do
    height = height + math.max(1, math.ceil(fn.strdisplaywidth(lines[row]) / width))
  end
  echo(height > room and 'y goes on, n does not; j and k scroll the list' or 'y goes on, n does not')

  local buffer = api.nvim_create_buf(false, true)
  vim.bo[buffer].bufhidden = 'wipe'
  api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  for row = 0, #warnings do
    local group = row == 0 and 'Question' or 'WarningMsg'
    api.nvim_buf_set_extmark(buffer, namespace, row, 0, { end_col = #lines[row + 1], hl_group = group })
  end
  local window = api.nvim_open_win(buffer, false, {
    relative = 'editor',
    anchor = 'SW',
    row = vim.o.lines - vim.o.cmdheight,
    col = 0,
    width = width,
    height = math.min(height, room),
    style = 'minimal',
    border = 'rounded',
    focusable = false,
    noautocmd = true,
    zindex = 190,
  })
  api.nvim_win_call(window, function()
    vim.cmd('noautocmd setlocal wrap nofoldenable scrolloff=0 winhighlight=NormalFloat:Normal')
  end)
  return window
end

---@param window integer
---@param key string
---@return boolean is_scrolled
local function scroll(window, key)
  if not (SCROLLS[key] and api.nvim_win_is_valid(window)) then
    return false
  end
  api.nvim_win_call(window, function()
    vim.cmd('normal! ' .. SCROLLS[key])
  end)
  vim.cmd('redraw')
  return true
end

---Any key but `y` means no.
---@param request { question: string, warnings: string[], lines: string[] }
---@param reply fun(answer: { yes: boolean })
function M.confirm(request, reply)
  local window = show(request.question .. ' [y/n]', request.warnings, request.lines)
  vim.cmd('redraw')
  local is_yes = answer.yes_or_no(function(key)
    return scroll(window, key)
  end)
  pcall(api.nvim_win_close, window, true)
  echo('')
  if not is_yes then
    answer.say_in_sight(function()
      log.say('declined, since the answer was not y', vim.log.levels.INFO)
    end)
  end
  reply({ yes = is_yes })
end

return M
