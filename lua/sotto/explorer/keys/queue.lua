-- Neovim's queue of keys: what a person has typed ahead, and the rest of a mapping, a macro or `:normal`.
local M = {}

local api, fn = vim.api, vim.fn

---@class sotto.explorer.Stroke
---@field text string As `nvim_feedkeys` takes it. A `<Cmd>` or a Lua mapping is one stroke, up to its `<CR>`.
---@field is_typed boolean

---@param keys string
---@return string
function M.codes(keys)
  return api.nvim_replace_termcodes(keys, true, true, true)
end

M.ESCAPE = '\27'
M.INTERRUPT = '\3'
M.COMMAND = M.codes('<Cmd>')
---Starts a mapping to a Lua function. It has no name in `<>`.
M.LUA = '\128\253g'
M.IGNORE = M.codes('<Ignore>')

---From 0.10 on, `vim.on_key` is told what was typed.
local TELLS_TYPED = fn.has('nvim-0.10') == 1
local namespace = api.nvim_create_namespace('sotto.explorer.queue')

---Within `:normal` or `feedkeys(…, 'x')`, no key can come from the person, and <Esc> is read once there are no more.
---@return boolean
function M.is_within_normal()
  -- Nothing tells how deep `:normal` is nested, except the error when it is too deep.
  local depth = vim.o.maxmapdepth
  vim.cmd('noautocmd set maxmapdepth=1')
  local _, failure = pcall(vim.cmd, 'noautocmd normal! ' .. M.IGNORE)
  vim.cmd('noautocmd set maxmapdepth=' .. depth)
  return tostring(failure):find('E192') ~= nil
end

---@return boolean
function M.is_scripted()
  return fn.reg_executing() ~= '' or M.is_within_normal()
end

---Whether a `:normal` is running and has no keys left.
---@return boolean
function M.is_exhausted()
  if fn.getchar(1) ~= 27 or not M.is_within_normal() then
    return false
  end
  -- A real <Esc> stays ahead of a key that is added at the end.
  api.nvim_feedkeys(M.IGNORE, 'n', false)
  if fn.getchar(1) == 27 then
    return false
  end
  fn.getchar(0)
  return true
end

---@return boolean
function M.has_keys()
  return fn.getchar(1) ~= 0 and not M.is_exhausted()
end

---Once Neovim has looked for a key in vain where <C-c> is mapped, that key no longer interrupts, and would queue up
---behind a macro. Reading past the end of a `:normal` undoes this, and leaves the macro as it is.
function M.let_interrupt()
  vim.cmd('silent! noautocmd normal! "')
end

---`getcharstr` leaves the byte that starts a special key unescaped within a character.
---@param key string
---@return string
local function escaped(key)
  local modifiers, rest = key:match('^(\128\252.)(.*)$')
  rest = rest or key
  return (modifiers or '') .. (rest:byte() == 128 and rest or rest:gsub('\128', '\128\254X'))
end

---@return string key
---@return boolean is_typed
local function read()
  local key, is_typed
  if TELLS_TYPED then
    vim.on_key(function(_, typed)
      is_typed = typed ~= ''
    end, namespace)
    key = fn.getcharstr(0)
    vim.on_key(nil, namespace)
    return key, is_typed == true
  end
  -- Only a typed key closes an undo step.
  local scratch = api.nvim_create_buf(false, true)
  api.nvim_buf_call(scratch, function()
    fn.setline(1, '.')
    key = fn.getcharstr(0)
    is_typed = fn.undotree().synced == 1
  end)
  vim.cmd('noautocmd bwipeout! ' .. scratch)
  return key, is_typed
end

---@param key string One that has just been read.
---@param is_typed boolean
---@return sotto.explorer.Stroke
local function stroke_from(key, is_typed)
  local text = escaped(key)
  while (key == M.COMMAND or key == M.LUA) and text:sub(-1) ~= '\r' and M.has_keys() do
    text = text .. escaped(fn.getcharstr(0))
  end
  return { text = text, is_typed = is_typed }
end

---Nobody can type `<Cmd>`, so a typed one is a program's, which needs it to work in any mode. It is run, not returned.
---@param stroke sotto.explorer.Stroke
---@return boolean
local function runs_as_command(stroke)
  if not (stroke.is_typed and vim.startswith(stroke.text, M.COMMAND)) then
    return false
  end
  require('sotto.explorer.windows.sidebar').try((stroke.text:sub(#M.COMMAND + 1, -2):gsub('\128\254X', '\128')))
  return true
end

---@return sotto.explorer.Stroke? stroke The next that waits, unmapped.
function M.take()
  while M.has_keys() do
    local stroke = stroke_from(read())
    if stroke.text ~= '' and not runs_as_command(stroke) then
      return stroke
    end
  end
end

---Waits for the person's next key. <C-c> is one like any other.
---@return string
function M.await()
  while true do
    local ok, key = pcall(fn.getcharstr)
    if not (ok and runs_as_command(stroke_from(key, true))) then
      return ok and key or M.INTERRUPT
    end
  end
end

---Makes these the next keys.
---@param strokes sotto.explorer.Stroke[]
---@param flags? string More for `nvim_feedkeys`.
function M.put_back(strokes, flags)
  -- A macro that is being recorded has them already.
  local is_recording = fn.reg_recording() ~= ''
  for index = #strokes, 1, -1 do
    local is_typed = strokes[index].is_typed and not is_recording
    api.nvim_feedkeys(strokes[index].text, (is_typed and 'it' or 'i') .. (flags or ''), false)
  end
end

---@return sotto.explorer.Stroke[] strokes The rest of the mapping or macro that is running.
function M.take_untyped()
  local strokes = {}
  while M.has_keys() do
    local stroke = stroke_from(read())
    if stroke.is_typed then
      M.put_back({ stroke })
      break
    end
    table.insert(strokes, stroke)
  end
  return strokes
end

---@type fun()[]
local due = {}

---Counts the mappings that `before_next_key` has run.
M.own_mappings = 0

local function run_due()
  M.own_mappings = M.own_mappings + 1
  pcall(api.nvim_del_keymap, 'n', '<Ignore>')
  pcall(api.nvim_del_keymap, 'x', '<Ignore>')
  local actions = due
  due = {}
  for _, action in ipairs(actions) do
    action()
  end
end

---Runs an action when the present command is over, and before the next key. `vim.schedule` would let every key that
---was typed ahead go first. Whatever else may read the key that is fed here, such as a prompt, passes over it.
---@param action fun()
function M.before_next_key(action)
  if not vim.tbl_contains(due, action) then
    table.insert(due, action)
  end
  for _, mode in ipairs({ 'n', 'x' }) do
    api.nvim_set_keymap(mode, '<Ignore>', '', { callback = run_due, nowait = true, desc = 'which_key_ignore' })
  end
  api.nvim_feedkeys(M.IGNORE, 'i', false)
end

return M
