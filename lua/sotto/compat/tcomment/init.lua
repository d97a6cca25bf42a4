-- The `tcomment` preset: its commands and maps. Whatever they do is loaded on first use.
local M = {}

local api = vim.api
local maps = require('sotto.maps')

local COMMANDS = {
  TComment = 'line',
  TCommentAs = 'as',
  TCommentBlock = 'block',
  TCommentInline = 'inline',
  TCommentRight = 'right',
  TCommentMaybeInline = 'maybe',
}

---Each is `g:tcomment_` and its name.
local VARIABLES = {
  maps = 1,
  mapleader1 = '<C-_>',
  mapleader2 = '<Leader>_',
  opleader1 = 'gc',
  mapleader_comment_anyway = 'g>',
  mapleader_uncomment_anyway = 'g<',
  textobject_inlinecomment = 'ic',
}

---The keys after either prefix, with the function in `keys.lua`, its argument and a description.
local PREFIXED = {
  p = { 'at_once', 'paragraph', 'toggle the paragraph' },
  b = { 'at_once', 'block', 'toggle a block' },
  i = { 'at_once', 'inline', 'toggle inline' },
  r = { 'at_once', 'right', 'toggle to the right' },
  ['<Space>'] = { 'prompt', 'TComment ', 'ask for the markers' },
  a = { 'prompt', 'TCommentAs ', 'ask for a type' },
  n = { 'prompt', 'TCommentAs %s ', 'ask for a count' },
  s = { 'prompt', 'TCommentAs %s_', 'ask for a subtype' },
}

---@return table<string, any>
local function read_variables()
  local values = { leader = vim.g.mapleader }
  for name, default in pairs(VARIABLES) do
    local value = vim.g['tcomment_' .. name]
    values[name] = value == nil and default or value
  end
  return values
end

---@param name string A function in `keys.lua`.
---@param argument any
---@param desc string
---@return sotto.Binding
local function binding(name, argument, desc)
  local function callback()
    return require('sotto.compat.tcomment.keys')[name](argument)
  end
  return { callback = callback, desc = 'Comments: ' .. desc, expr = true, noremap = true }
end

---@param variables table<string, any>
---@param makes_keys boolean Otherwise there are only <Plug> maps.
local function map_all(variables, makes_keys)
  ---Maps a prefix and a suffix, and likewise the <Plug> map of that name.
  local function map(modes, prefix, plug, suffix, action)
    maps.map(modes, plug and '<Plug>TComment_' .. plug .. suffix, action)
    maps.map(modes, makes_keys and prefix ~= '' and prefix .. suffix, action)
  end

  local function operator(spec, desc)
    return binding('operator', spec, desc)
  end
  local leader = variables.opleader1
  for _, family in ipairs({
    { leader, 'gc', 'toggle' },
    { variables.mapleader_comment_anyway, 'Comment', 'comment', 'C' },
    { variables.mapleader_uncomment_anyway, 'Uncomment', 'uncomment', 'U' },
  }) do
    local prefix, plug, verb, letters = unpack(family)
    map('nx', prefix, plug, '', operator({ shape = 'maybe', letters = letters }, verb))
    map('n', prefix, plug, 'c', operator({ shape = 'line', letters = letters, current = true }, verb .. ' this line'))
    map('n', prefix, plug, 'b', operator({ shape = 'block', letters = letters }, verb .. ' a block'))
  end
  local linewise = leader ~= '' and 'gC' or ''
  map('nx', linewise, 'gC', '', operator({ shape = 'line' }, 'toggle whole lines'))

  local first, second = variables.mapleader1, variables.mapleader2
  for count = 1, 9 do
    local desc = 'toggle, with the marker times ' .. count
    map('n', leader, 'gc', count .. 'c', operator({ shape = 'maybe', count = count }, desc))
    map('n', linewise, nil, count .. 'c', operator({ shape = 'line', count = count }, desc))
    map('nvi', first, nil, tostring(count), binding('count', count, 'the next marker times ' .. count))
  end
  for key, action in pairs(PREFIXED) do
    local bound = binding(unpack(action))
    map('nvi', first, '<C-_>', key, bound)
    map('nv', second, '<Leader>_', key, bound)
  end
  local toggle = binding('at_once', 'maybe', 'toggle')
  maps.map('nvi', '<Plug>TComment_<C-_><C-_>', toggle)
  map('nvi', first, nil, first, toggle)
  map('nv', second, '<Leader>_', '_', toggle)
  map('nv', first, nil, 'cc', binding('count', nil, 'the next marker times the count'))
  map('nv', first, nil, 'ca', binding('ask_type', nil, 'ask for the next type'))
  map('ox', variables.textobject_inlinecomment, 'ic', '', binding('textobject', nil, 'the comment'))
end

---@param config sotto.Options
function M.apply(config)
  for name, shape in pairs(COMMANDS) do
    maps.command(name, 'sotto.compat.tcomment.command', shape)
  end
  local variables = read_variables()
  map_all(variables, config.mappings ~= false and variables.maps ~= 0 and variables.maps ~= false)

  -- tcomment reads its variables after the whole vimrc, so they may be set below the call to `setup()`.
  if vim.v.vim_did_enter == 0 then
    api.nvim_create_autocmd('VimEnter', {
      once = true,
      callback = function()
        if require('sotto.config').current == config and not vim.deep_equal(variables, read_variables()) then
          maps.clear()
          M.apply(config)
        end
      end,
    })
  end
end

return M
