-- Gives a prompt the keys that are meant for it, and only those.
local M = {}

local api = vim.api
local buffer = require('sotto.explorer.buffer')
local holds = require('sotto.explorer.holds')
local keyboard = require('sotto.explorer.keyboard')
local typeahead = require('sotto.explorer.typeahead')

---A plugin's prompt hands over its answer within this time of being left.
local ANSWER_MILLISECONDS = 200
local YES_OR_NO = { y = true, Y = true, n = true, N = true }

---Calls `vim.ui.input` or `vim.ui.select`. A plugin's may return before its window opens, and close the window before
---it gives the answer. Keys that were typed ahead would run in the tree during both.
---@param open fun(callback: fun(answer: any))
---@param on_answer fun(answer: any)
function M.through_ui(open, on_answer)
  local window, group = api.nvim_get_current_win(), api.nvim_create_augroup('sotto.explorer.ask', {})
  local is_answered = false
  local function has_answer()
    return is_answered
  end
  open(function(answer)
    is_answered = true
    api.nvim_clear_autocmds({ group = group })
    on_answer(answer)
    typeahead.wait_soon()
  end)
  if is_answered then
    return
  end

  local function await_answer()
    if not is_answered and keyboard.has_keys() then
      vim.wait(ANSWER_MILLISECONDS, has_answer, 5)
    end
    if buffer.is_current() then
      api.nvim_clear_autocmds({ group = group })
    end
    typeahead.wait()
  end
  api.nvim_create_autocmd({ 'InsertLeave', 'WinEnter' }, {
    group = group,
    callback = function(event)
      if event.event == 'InsertLeave' or api.nvim_get_current_win() == window then
        keyboard.before_next_key(await_answer)
      end
    end,
  })
  api.nvim_create_autocmd('CmdlineEnter', { group = group, pattern = '@', callback = typeahead.give_back })
  local function is_open()
    return is_answered or api.nvim_get_current_win() ~= window
  end
  holds.add(M, { kind = 'prompt', names = 1, is_over = is_open })
end

---@param question { prompt: string, default?: string }
---@param on_answer fun(text: string?)
function M.for_text(question, on_answer)
  M.through_ui(function(callback)
    local ok, failure = pcall(vim.ui.input, question, callback)
    -- <C-c> in the built-in prompt is an error before Neovim 0.8.
    if not ok then
      assert(tostring(failure):lower():find('interrupt'), failure)
      callback(nil)
    end
  end, on_answer)
end

---While `:write` runs, the rest of the mapping that gave the command is gathered here.
---@type sotto.explorer.Stroke[]?
local rest_of_save

---Runs what `:write` does.
---@param write fun()
---@return sotto.explorer.Stroke[] rest What a question has taken from the mapping that saved, for the caller to type.
function M.while_saving(write)
  local rest = {}
  rest_of_save = rest
  local ok, failure = pcall(write)
  rest_of_save = nil
  assert(ok, failure)
  return rest
end

---The next key that is meant as an answer, of those that wait. A mapping may answer with its very next key, if that is
---`y` or `n`, and a macro or `:normal` with any.
---@param rest sotto.explorer.Stroke[] Gets the keys that are not meant so.
---@return string?
local function answer_ahead(rest)
  local is_scripted, has_other_plans = keyboard.is_scripted(), false
  for stroke in keyboard.take do
    local key = stroke.text
    -- Many a key that saves ends in <Esc>, also when a macro types it.
    local ends_save = rest_of_save and (key == keyboard.ESCAPE or key:find('^\128\253.+\r$'))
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
    key = answer_ahead(rest) or keyboard.await()
  until not (takes and takes(key))
  if not rest_of_save then
    keyboard.put_back(rest, 'n')
  end
  return key == 'y' or key == 'Y'
end

return M
