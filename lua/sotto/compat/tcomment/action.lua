-- Turns tcomment's arguments and modes into an operation.
local M = {}

local api, fn = vim.api, vim.fn
local config = require('sotto.config')
local log = require('sotto.host.log')
local place = require('sotto.compat.tcomment.place')
local schema = require('sotto.host.schema')
local types = require('sotto.compat.tcomment.types')

---`maybe` is `inline` or `right` for a part of one line, and otherwise `line`.
---@alias sotto.Shape 'line'|'block'|'inline'|'right'|'maybe'

local SHAPES = { L = 'line', B = 'block', I = 'inline', R = 'right', i = 'maybe' }
local PADDINGS = { both = 'both', left = 'left', right = 'right', no = 'none' }
local CHECKS = schema.record({
  count = schema.up_to(200),
  col = schema.up_to(1000),
  whitespace = schema.one_of('both', 'left', 'right', 'no'),
})

---@type sotto.TComment
local for_next = {}

---@param name string
---@param value string|integer
function M.set_next(name, value)
  for_next[name] = value ~= '' and value or nil
end

---Adds what `set_next` gave to an action's own arguments, and forgets it.
---@param arguments sotto.TComment
---@return sotto.TComment
function M.with_next(arguments)
  local all = vim.tbl_extend('force', for_next, arguments)
  for_next = {}
  return all
end

---What the suffixes of a type's name stand for.
---@param name string
---@return sotto.TComment
local function implied_by(name)
  local base, shape = name:match('^(.+)_(%a+)$')
  if shape ~= 'block' and shape ~= 'inline' then
    base, shape = name, nil
  end
  local stem, variant = base:match('^(.+)_(%w+)$')
  local count = tonumber(variant) or (variant == 'doc' and shape and 2) or nil
  local is_doc = variant == 'doc' and not shape
  return { as = (count or is_doc) and stem or base, shape = shape, count = count, style = is_doc and 'doc' or nil }
end

---The user's definition for a shape, in a named type or else in the language at the region.
---@param name? string
---@param shape sotto.Shape
---@param region sotto.Region
---@return sotto.TComment? definition
---@return boolean? is_for_shape
local function definition_for(name, shape, region)
  name = name or #types.names() > 0 and place.language(region) or vim.bo.filetype
  local special = (shape == 'block' or shape == 'inline') and types.get(name .. '_' .. shape)
  return special or types.get(name), special and true
end

---@param arguments sotto.TComment
---@param keeps_block boolean The markers are only a line form, beside which the language's block stays.
---@return sotto.Definition? markers
---@return string? padding
local function markers_of(arguments, keeps_block)
  if not arguments.begin then
    return nil
  end
  local open, close = tostring(arguments.begin), tostring(arguments['end'] or '')
  local left, right = open:find(' $'), close:find('^ ')
  local template = open .. '%s' .. close
  local padding = left and (right or close == '') and 'both' or left and 'left' or right and 'right' or 'none'
  return { line = template, block = not keeps_block and template or nil }, padding
end

---@param arguments sotto.TComment
---@return table? checked
local function check(arguments)
  local given, problems = { whitespace = arguments.whitespace }, {}
  for _, key in ipairs({ 'count', 'col' }) do
    given[key] = tonumber(arguments[key]) ~= 0 and (tonumber(arguments[key]) or arguments[key]) or nil
  end
  local checked = CHECKS(given, '', problems)
  if arguments['end'] and not tostring(arguments.begin or ''):find('%S') then
    table.insert(problems, 'end= needs an opening marker; add begin=')
  end
  return #problems == 0 and checked or log.fail(problems[1])
end

---@param given sotto.TComment With `shape`, and `letters` for the cursor, besides the user's arguments.
---@param region sotto.Region
---@param view? table
function M.run(given, region, view)
  local options =
    vim.tbl_extend('force', types.dictionary('g', 'tcomment#options'), types.dictionary('b', 'tcomment_options'))
  local asked = vim.tbl_extend('force', options, given)
  local letters = (asked.mode or '') .. (asked.mode_extra or '') .. (given.letters or '')
  local name = asked.as and tostring(asked.as)
  local implied = name and implied_by(name) or {}
  local shape = SHAPES[letters:match('[LBIRi]')] or implied.shape or given.shape
  view = view or fn.winsaveview()
  shape, region = place.fit(shape, region, view)

  local named = name and types.get(name)
  local definition, is_for_shape = named, implied.shape ~= nil
  if not named then
    definition, is_for_shape = definition_for(implied.as, shape, region)
  end
  if asked.begin then
    definition, is_for_shape = { ['end'] = '' }, true
  end
  local arguments = vim.tbl_extend('force', options, named and {} or implied, definition or {}, given)
  local checked = check(arguments)
  if not checked then
    return
  end

  local markers, padding = markers_of(arguments, not (is_for_shape or name))
  local blank_lines = vim.g['tcomment#blank_lines']
  local rows, length = api.nvim_buf_line_count(0), #fn.getline(region.last[1])
  local reply = require('sotto.comment.edit').run({
    action = letters:find('U') and 'uncomment' or letters:find('[CK]') and 'comment' or 'toggle',
    style = arguments.style or shape == 'block' and 'boxed' or shape == 'inline' and 'block' or 'line',
    as = not markers and implied.as or nil,
    count = checked.count,
    col = checked.col,
    markers = markers,
    exact_padding = PADDINGS[checked.whitespace] or padding,
    typing = require('sotto.comment.typing').is_active(),
    config = blank_lines and vim.tbl_extend('force', config.current, { comment_empty = blank_lines ~= 0 }),
    dialect = {
      tcomment = true,
      shape = (shape == 'right' or shape == 'inline') and shape or nil,
      middle = shape == 'block' and (arguments.middle or markers and markers.block and '') or nil,
      pads_empty = tonumber(arguments.strip_whitespace) == 0,
      skips_short = blank_lines == 1,
      skips_comments = letters:find('K') and not letters:find('U') or false,
    },
  }, region, view)
  if reply and not reply.opened and letters:find('>') then
    place.move_past(region, letters, { rows = rows, length = length })
  end
end

return M
