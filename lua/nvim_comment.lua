-- nvim-comment's entry point.
local M = {}

local compat = require('sotto.compat.options')
local maps = require('sotto.maps')

M.config = {
  marker_padding = true,
  comment_empty = true,
  comment_empty_trim_whitespace = true,
  create_mappings = true,
  line_mapping = 'gcc',
  operator_mapping = 'gc',
  comment_chunk_text_object = 'ic',
}

---What the hook leaves in 'commentstring' counts in embedded languages too, unless Neovim's runtime set it.
---@return string?
local function pre_hook()
  M.config.hook()
  local template = vim.bo.commentstring
  local is_own =
    require('sotto.comment.commentstring').is_own(vim.api.nvim_get_current_buf(), vim.bo.filetype, template)
  return is_own and template or nil
end

---@param first integer
---@param last integer
---@param view? table
local function toggle(first, last, view)
  local dialect = not M.config.comment_empty_trim_whitespace and { pads_empty = true } or nil
  local where = require('sotto.comment.region').lines(math.max(1, first), math.max(1, last))
  require('sotto.comment.edit').run({ action = 'toggle', style = 'line', dialect = dialect }, where, view)
end

---@param first integer
---@param last integer
function M.comment_toggle(first, last)
  toggle(first, last)
end

function M.select_comment_chunk()
  require('sotto.comment.textobject').select('around')
end

local LINEWISE = {
  action = 'toggle',
  style = 'line',
  run = function(_, region, view)
    toggle(region.first[1], region.last[1], view)
  end,
}

---@param desc string
---@param callback fun(): string
---@return sotto.Binding
local function expression(desc, callback)
  return { callback = callback, desc = desc, expr = true, noremap = true }
end

local THIS_LINE = expression('Comments: toggle this line', function()
  return require('sotto.compat.uncounted').begin(LINEWISE, true)
end)
local TEXT_OBJECT = expression('The comment', function()
  return require('sotto.comment.textobject').keys('around')
end)

---@param options? table
function M.setup(options)
  options = compat.checked(options)
  M.config = vim.tbl_extend('force', M.config, options)
  local config = M.config
  compat.setup({
    padding = config.marker_padding ~= false,
    comment_empty = config.comment_empty ~= false,
    pre_hook = type(config.hook) == 'function' and pre_hook or nil,
    mappings = false,
  }, options)

  vim.api.nvim_create_user_command('CommentToggle', function(command)
    toggle(command.line1, command.line2)
  end, { range = true, bar = true })
  if config.create_mappings then
    maps.map('n', config.line_mapping, THIS_LINE)
    maps.map('nx', config.operator_mapping, maps.operator(LINEWISE))
    maps.map('ox', config.comment_chunk_text_object, TEXT_OBJECT)
  end
end

return M
