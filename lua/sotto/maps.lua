-- The command, the <Plug> maps and the default keys. Whatever they do is loaded on first use.
local M = {}

local set_keymap = vim.api.nvim_set_keymap

---@alias sotto.Binding { callback: function, desc: string, expr?: boolean, noremap: boolean }

---@param module string
---@param name string
---@param desc string
---@return sotto.Binding
local function expression(module, name, desc, first, second)
  local function callback()
    return require(module)[name](first, second)
  end
  return { callback = callback, desc = desc, expr = true, noremap = true }
end

local VERBS = { toggle = 'toggle', comment = 'add', uncomment = 'remove', invert = 'flip', duplicate = 'copy as' }
local NOUNS = { line = 'line comments', block = 'a block', boxed = 'a box', doc = 'a doc comment', header = 'a header' }

---@param request sotto.Request
---@param current? boolean Act on the cursor's line, with no motion to wait for.
---@return sotto.Binding
function M.operator(request, current)
  local what = request.method and 'delete them' or VERBS[request.action] .. ' ' .. NOUNS[request.style]
  local desc = 'Comments: ' .. what .. (current and ' on this line' or '')
  return expression('sotto.comment.operator', 'begin', desc, request, current)
end

---What each <Plug> map does, by the part of its name after `sotto-`.
---@type table<string, sotto.Binding>
local bindings

---@param name string
---@param binding sotto.Binding
local function plug(name, binding, mode, other_mode)
  bindings[name] = binding
  set_keymap(mode, '<Plug>(sotto-' .. name .. ')', '', binding)
  if other_mode then
    set_keymap(other_mode, '<Plug>(sotto-' .. name .. ')', '', binding)
  end
end

---Defines a command that a module's `run` and `complete` serve.
---@param name string
---@param module string
---@param detail? any Passed on to `run`.
function M.command(name, module, detail)
  vim.api.nvim_create_user_command(name, function(command)
    require(module).run(command, detail)
  end, {
    nargs = '*',
    range = true,
    bang = true,
    bar = true,
    complete = function(lead, line, column)
      return require(module).complete(lead, line:sub(1, column))
    end,
  })
end

local function explore()
  require('sotto.explorer.command').explore()
end

local STYLES = {
  toggle = { 'line', 'block', 'boxed', 'doc', 'header' },
  comment = { 'line', 'block' },
  uncomment = { 'line', 'block' },
  invert = { 'line' },
  duplicate = { 'line' },
}

function M.plugs()
  if bindings then
    return
  end
  bindings = {}
  for action, styles in pairs(STYLES) do
    for _, style in ipairs(styles) do
      local name, request = style == 'line' and action or action .. '-' .. style, { action = action, style = style }
      plug(name, M.operator(request), 'n', 'x')
      plug(name .. '-current', M.operator(request, true), 'n')
    end
  end
  local strip = { method = 'strip', action = 'uncomment', style = 'line' }
  plug('strip', M.operator(strip), 'n', 'x')
  plug('strip-current', M.operator(strip, true), 'n')
  for place, where in pairs({ above = 'above', below = 'below', eol = 'at the end of the line' }) do
    plug(place, expression('sotto.comment.insert', 'keys', 'Comments: start one ' .. where, place), 'n')
  end
  plug('toggle-statement', expression('sotto.comment.textobject', 'toggle_statement', 'Comment out the statement'), 'n')
  plug('statement', expression('sotto.comment.textobject', 'keys', 'The statement', 'statement'), 'o', 'x')
  plug('around', expression('sotto.comment.textobject', 'keys', 'The comment', 'around'), 'o', 'x')
  plug('inner', expression('sotto.comment.textobject', 'keys', 'The text of the comment', 'inner'), 'o', 'x')
  plug('insert', expression('sotto.comment.insert', 'toggle_keys', 'Comments: toggle this line'), 'i')
  plug('explore', { callback = explore, desc = 'Show or hide the file tree', noremap = true }, 'n')
  M.command('Sotto', 'sotto.command')
end

---The keys of the last `setup()`, each with the callback that tells it from a map that has since replaced it.
---@type { mode: string, callback: function }[]
local made = {}

---A binding that, if it leaves an operator waiting, still answers to the longer maps that start with its keys.
---@param keys string
---@param binding sotto.Binding
---@return sotto.Binding
local function patient(keys, binding)
  local function callback()
    local result = binding.callback()
    if vim.endswith(result, 'g@') then
      require('sotto.comment.late_key').expect(keys)
    end
    return result
  end
  return { callback = callback, desc = binding.desc, expr = true, noremap = true }
end

---LazyVim's `gco` and `gcO` comment an `x` and then search for it, which fails if `gcc` has kept the cursor on it.
local function replace_lazyvim_keys()
  for keys, place in pairs({ gco = 'below', gcO = 'above' }) do
    local map = vim.fn.maparg(keys, 'n', false, true)
    local is_recipe = (map.rhs or ''):lower() == 'o<esc>vcx<esc><cmd>normal gcc<cr>fxa<bs>'
    if is_recipe and map.buffer == 0 then
      set_keymap('n', keys, '', bindings[place])
    end
  end
end

---LazyVim makes its keys before or after `setup()`. The event comes between those and the user's own.
local function mend_lazyvim_keys()
  if package.loaded['lazyvim.config.keymaps'] then
    return replace_lazyvim_keys()
  end
  local group = vim.api.nvim_create_augroup('sotto.maps', {})
  local autocommand = { group = group, pattern = 'LazyVimKeymapsDefaults', callback = replace_lazyvim_keys }
  vim.api.nvim_create_autocmd('User', autocommand)
end

---Maps keys until the next `setup()`.
---@param modes string One letter each.
---@param keys string|false|nil
---@param binding sotto.Binding
function M.map(modes, keys, binding)
  for index = 1, keys and keys ~= '' and #modes or 0 do
    local mode = modes:sub(index, index)
    local bound = mode == 'n' and patient(keys, binding) or binding
    set_keymap(mode, keys, '', bound)
    made[#made + 1] = { mode = mode, callback = bound.callback }
    if mode == 'n' and keys == 'gcc' then
      mend_lazyvim_keys()
    end
  end
end

---Removes the keys of the last `setup()`, except those that the user has mapped anew.
function M.clear()
  local ours = {}
  for _, map in ipairs(made) do
    ours[map.mode] = ours[map.mode] or {}
    ours[map.mode][map.callback] = true
  end
  for mode, callbacks in pairs(ours) do
    for _, map in ipairs(vim.api.nvim_get_keymap(mode)) do
      if callbacks[map.callback or false] and not map.lhs:find('^<Plug>') then
        pcall(vim.api.nvim_del_keymap, mode, map.lhs)
      end
    end
  end
  made = {}
  vim.api.nvim_create_augroup('sotto.maps', {})
end

---Whether `gcx` means nothing yet, neither as a map nor as `gc` with a motion of the user's.
---@return boolean
local function is_gcx_free()
  return vim.fn.maparg('gcx', 'n') == '' and vim.fn.mapcheck('x', 'o') == ''
end

---For each switch under `mappings`: modes, keys and the name of a <Plug> map.
---@param config sotto.Options
---@return table<string, string[][]>
local function keys_of(config)
  local toggler, opleader, extra = config.toggler, config.opleader, config.extra
  local around, inner = config.textobject.around, config.textobject.inner
  return {
    basic = {
      { 'nx', opleader.line, 'toggle' },
      { 'nx', opleader.block, 'toggle-block' },
      { 'n', toggler.line, 'toggle-current' },
      { 'n', toggler.block, 'toggle-block-current' },
    },
    extra = { { 'n', extra.above, 'above' }, { 'n', extra.below, 'below' }, { 'n', extra.eol, 'eol' } },
    invert = { { 'nx', 'gC', 'invert' } },
    duplicate = { { 'n', 'gcy', 'duplicate' }, { 'n', 'gcyy', 'duplicate-current' } },
    statement = { { 'n', is_gcx_free() and 'gcx', 'toggle-statement' } },
    textobject = { { 'o', 'gc', 'around' }, { 'ox', around, 'around' }, { 'ox', inner, 'inner' } },
    extended = {
      { 'nx', 'g>', 'comment' },
      { 'n', 'g>c', 'comment-current' },
      { 'n', 'g>b', 'comment-block-current' },
      { 'nx', 'g<lt>', 'uncomment' },
      { 'n', 'g<lt>c', 'uncomment-current' },
      { 'n', 'g<lt>b', 'uncomment-block-current' },
    },
    insert = { { 'i', '<C-/>', 'insert' }, { 'i', '<C-_>', 'insert' } },
  }
end

---Makes the keys that the options ask for.
---@param config sotto.Options
function M.apply(config)
  for switch, maps in pairs(config.mappings and keys_of(config) or {}) do
    for _, map in ipairs(config.mappings[switch] and maps or {}) do
      M.map(map[1], map[2], bindings[map[3]])
    end
  end
end

return M
