-- The `:TComment` commands.
local M = {}

local fn = vim.fn
local action = require('sotto.compat.tcomment.action')
local log = require('sotto.host.log')
local region = require('sotto.comment.region')
local types = require('sotto.compat.tcomment.types')

local KEYS = { 'as', 'begin', 'col', 'count', 'end', 'middle', 'mode', 'mode_extra', 'strip_whitespace', 'whitespace' }
---These tuned tcomment's patterns, and are accepted without effect.
local UNUSED = { 'commentstring_rx', 'mixedindent', 'postprocess_uncomment', 'rxbeg', 'rxend', 'rxmid' }

---Splits at blanks. A backslash keeps a blank or a backslash in its word.
---@param text string
---@return string[]
local function words_of(text)
  local words = {}
  local hidden = text:gsub('\\([\\ \t])', { ['\\'] = '\1', [' '] = '\2', ['\t'] = '\3' })
  for word in hidden:gmatch('%S+') do
    words[#words + 1] = word:gsub('[\1-\3]', { ['\1'] = '\\', ['\2'] = ' ', ['\3'] = '\t' })
  end
  return words
end

---@param words string[]
---@param takes_type boolean
---@return sotto.TComment?
local function parse(words, takes_type)
  local arguments, bare = { as = takes_type and table.remove(words, 1) or nil }, {}
  if takes_type and not arguments.as then
    return log.fail(':TCommentAs needs a type, such as html or c_block')
  end
  for _, word in ipairs(words) do
    local key, value = word:match('^(%a[%a_]+)=(.*)$')
    if key and not vim.tbl_contains(KEYS, key) and not vim.tbl_contains(UNUSED, key) then
      local near = require('sotto.host.schema').nearest(key, KEYS)
      return log.fail(('unknown argument "%s="; did you mean "%s="?'):format(key, near))
    elseif key then
      arguments[key] = value
    elseif takes_type and word:find('^%d+$') then
      arguments.count = word
    else
      bare[#bare + 1] = word
    end
  end
  if #bare > 2 then
    return log.fail(('"%s" is one word too many; give an opening marker and at most a closing one'):format(bare[3]))
  end
  return vim.tbl_extend('keep', arguments, { begin = bare[1], ['end'] = bare[2] })
end

---@param command { args: string, line1: integer, line2: integer, range: integer, bang: boolean }
---@param shape sotto.Shape|'as'
function M.run(command, shape)
  local arguments = parse(words_of(command.args), shape == 'as')
  if not arguments then
    return
  end
  arguments.shape = shape == 'as' and 'line' or shape
  arguments.letters = (command.bang and 'C' or '') .. (vim.g['tcomment#mode_extra'] or '')
  local first, last = math.max(1, command.line1), math.max(1, command.line2)
  local is_selection = fn.line("'<") == first and fn.line("'>") == last and shape ~= 'right'
  local uses_selection = is_selection and (command.range > 0 or shape == 'inline' or shape == 'maybe')
  action.run(action.with_next(arguments), uses_selection and region.selected() or region.lines(first, last))
end

---@return string[]
local function type_names()
  local names = types.names()
  local markers = require('Comment.ft')
  for _, filetype in ipairs(require('sotto.comment.filetypes').names()) do
    names[#names + 1] = filetype
    if markers.get(filetype, 2) then
      vim.list_extend(names, { filetype .. '_block', filetype .. '_inline' })
    end
  end
  return fn.uniq(fn.sort(names))
end

---@param lead string
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local key = lead:match('^[%a_]+=') or ''
  local choices = (key == 'as=' or line:find('TCommentAs?!?%s+[^%s=]*$')) and type_names()
    or key == 'whitespace=' and { 'both', 'left', 'no', 'right' }
    or key == '' and vim.tbl_map(function(name)
      return name .. '='
    end, KEYS)
    or {}
  return require('sotto.host.schema').completions(lead, key, choices)
end

---@param lead string
---@return string[]
function M.complete_type(lead)
  return M.complete(lead, 'TCommentAs ')
end

return M
