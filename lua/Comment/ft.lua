-- Comment.nvim's table of markers. Only `calculate` needs the daemon.
local M = {}

local config = require('sotto.config')

---@param filetype string
---@return sotto.Definition
local function from_table(filetype)
  local entry = require('sotto.comment.filetypes').markers()[filetype] or {}
  if type(entry) == 'string' then
    return { line = entry }
  end
  return entry.like and vim.tbl_extend('keep', entry, from_table(entry.like)) or entry
end

---@param filetype string
---@param markers? string|string[] The line template, or that and the block template. Nil forgets what was set.
---@return table self
function M.set(filetype, markers)
  local given = type(markers) == 'table' and markers or { markers }
  local definition = {}
  for index, key in ipairs({ 'line', 'block' }) do
    local template = given[index] ~= '' and given[index] or nil
    if type(filetype) ~= 'string' or (template and not (type(template) == 'string' and template:find('%S.-%%s'))) then
      local call = ('%s, %s'):format(vim.inspect(filetype), vim.inspect(markers))
      require('sotto.host.log').fail(('Comment.ft.set() takes a filetype and markers like "#%%s", not %s'):format(call))
      return M
    end
    definition[key] = template
  end
  require('sotto.compat.definitions').set(filetype, next(definition) and definition or nil)
  return M
end

---@param filetype string Of a compound one, the first known part counts.
---@param ctype? integer
---@return string|string[]|nil markers The template of a type, or a list of the line and the block template.
function M.get(filetype, ctype)
  for _, name in ipairs({ filetype, unpack(vim.split(filetype, '.', { plain = true })) }) do
    local own = config.current.languages[name] or config.defined[name]
    local found = own and (own.line and own or vim.tbl_extend('keep', own, from_table(name))) or from_table(name)
    if found.line or found.block then
      local markers = { found.line, found.block }
      return ctype == nil and markers or markers[ctype]
    end
  end
end

---The innermost of a Neovim language tree's languages that holds a range.
---@param tree table
---@param range integer[]
---@return table tree
function M.contains(tree, range)
  for language, child in pairs(tree:children()) do
    if language ~= 'comment' and child:contains(range) then
      return M.contains(child, range)
    end
  end
  return tree
end

---The template for the syntax at a range. Neovim needs no parser for it.
---@param context { ctype?: integer, range?: CommentRange }
---@return string?
function M.calculate(context)
  local client, ctype = require('sotto.comment.client'), context.ctype or 1
  local row = math.max(1, math.min(context.range and context.range.srow or vim.fn.line('.'), vim.fn.line('$')))
  local request = { action = 'toggle', style = 'line', exact_padding = 'none' }
  local reply =
    client.send('describe', client.build(request, require('sotto.comment.region').lines(row, row), { row, 0 }))
  if not reply then
    return M.get(vim.bo.filetype, ctype)
  end
  return reply[ctype == 2 and 'block' or 'line']
end

return setmetatable(M, {
  __index = function(_, filetype)
    return type(filetype) == 'string' and M.get(filetype) or nil
  end,
  __newindex = function(_, filetype, markers)
    M.set(filetype, markers)
  end,
  __call = function(_, filetypes, markers)
    for _, filetype in ipairs(type(filetypes) == 'table' and filetypes or { filetypes }) do
      M.set(filetype, markers)
    end
    return M
  end,
})
