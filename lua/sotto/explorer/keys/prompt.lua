-- Gives a prompt of `vim.ui` the keys that are meant for it, and only those.
local M = {}

local api = vim.api
local buffer = require('sotto.explorer.view.buffer')
local holds = require('sotto.explorer.keys.holds')
local queue = require('sotto.explorer.keys.queue')
local typeahead = require('sotto.explorer.keys.typeahead')

local namespace = api.nvim_create_namespace('sotto.explorer.prompt')

---A plugin's prompt hands over its answer within this time of being left.
local ANSWER_MILLISECONDS = 200

---A prompt's <CR> may be an expression map, as snacks' is. Neovim then reads the next key as if the prompt were still
---open, so one that means nothing is put there. That map also ends a macro, so the rest of one is taken away.
---@return sotto.explorer.Stroke[] rest Of the macro or mapping.
local function end_keys_at_answer()
  local answer, rest = {}, {}
  for stroke in queue.take do
    table.insert(answer, stroke)
    if stroke.text == '\r' or stroke.text == queue.ESCAPE then
      break
    end
  end
  if #answer > 0 and answer[#answer].text == '\r' then
    rest = answer[#answer].is_typed and {} or queue.take_untyped()
    api.nvim_feedkeys(queue.IGNORE, 'it', false)
  end
  queue.put_back(answer)
  return rest
end

---The same for an answer that is typed while the prompt is open. Merely by being called for each character, this also
---keeps Neovim from evaluating that map before the last word is in the buffer.
local function pad_late_answer()
  if vim.fn.getchar(1) == 13 then
    vim.fn.getchar(0)
    api.nvim_feedkeys(queue.IGNORE, 'it', false)
    api.nvim_feedkeys('\r', 'i', false)
  end
end

---Calls `vim.ui.input` or `vim.ui.select`. A plugin's may return before its window opens, and close the window before
---it gives the answer. Keys that were typed ahead would run in the tree during both.
---@param open fun(callback: fun(answer: any))
---@param on_answer fun(answer: any)
function M.through_ui(open, on_answer)
  local window, group = api.nvim_get_current_win(), api.nvim_create_augroup('sotto.explorer.prompt', {})
  local is_answered, rest = false, {}
  local function has_answer()
    return is_answered
  end
  local function go_on()
    queue.put_back(rest)
    rest = {}
  end
  open(function(answer)
    is_answered = true
    api.nvim_clear_autocmds({ group = group })
    go_on()
    on_answer(answer)
    typeahead.wait_soon()
  end)
  if is_answered then
    return
  end

  local function await_answer()
    if not is_answered and (rest[1] or queue.has_keys()) then
      vim.wait(ANSWER_MILLISECONDS, has_answer, 5)
    end
    go_on()
    if buffer.is_current() then
      api.nvim_clear_autocmds({ group = group })
    end
    typeahead.wait()
  end
  api.nvim_create_autocmd({ 'InsertLeave', 'WinEnter' }, {
    group = group,
    callback = function(event)
      if event.event == 'InsertLeave' or api.nvim_get_current_win() == window then
        queue.before_next_key(await_answer)
      end
    end,
  })
  api.nvim_create_autocmd('CmdlineEnter', { group = group, pattern = '@', callback = typeahead.give_back })
  api.nvim_create_autocmd('InsertCharPre', { group = group, callback = pad_late_answer })
  api.nvim_create_autocmd('InsertEnter', {
    group = group,
    once = true,
    callback = function()
      rest = end_keys_at_answer()
    end,
  })
  local function is_open()
    return is_answered or api.nvim_get_current_win() ~= window
  end
  holds.add(M, { kind = 'prompt', names = 1, is_over = is_open })
end

---@param question { prompt: string, default?: string }
---@param on_answer fun(text: string?)
function M.for_text(question, on_answer)
  M.through_ui(function(callback)
    -- The command line takes the <Esc> of a macro for <CR>.
    local is_escaped = false
    vim.on_key(function(key)
      is_escaped = key == queue.ESCAPE and api.nvim_get_mode().mode == 'c'
    end, namespace)
    local ok, failure = pcall(vim.ui.input, question, function(text)
      callback(not is_escaped and text or nil)
    end)
    vim.on_key(nil, namespace)
    -- <C-c> in the built-in prompt is an error before Neovim 0.8.
    if not ok then
      assert(tostring(failure):lower():find('interrupt'), failure)
      callback(nil)
    end
  end, on_answer)
end

return M
