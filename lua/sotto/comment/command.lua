-- The subcommands of `:Sotto` that comment, and the Lua functions that take the same arguments.
local M = {}

local log = require('sotto.host.log')
local region = require('sotto.comment.region')
local schema = require('sotto.host.schema')

---@class sotto.ActionOptions
---@field style? 'line'|'block'|'boxed'|'doc'|'header'
---@field as? string
---@field count? integer
---@field col? integer
---@field range? integer[] The first and the last line, from 1.

---@class sotto.OperatorOptions: sotto.ActionOptions
---@field current? boolean

local ACTIONS = { 'toggle', 'comment', 'uncomment', 'invert', 'duplicate', 'strip' }
local STYLES = { 'line', 'block', 'boxed', 'doc', 'header' }
local ARGUMENTS =
  { style = schema.one_of(unpack(STYLES)), as = schema.text, count = schema.up_to(200), col = schema.up_to(1000) }
local EXTRAS = { current = schema.boolean, range = schema.list(schema.up_to(2 ^ 31 - 1)) }

---Checks an action and its options, and reports what is wrong.
---@param action any
---@param options any
---@param extra? 'current'|'range' A further option that the caller takes.
---@return sotto.Request?
function M.request(action, options, extra)
  local problems = {}
  schema.one_of(unpack(ACTIONS))(action, 'action', problems)
  local arguments = action == 'strip' and { as = ARGUMENTS.as } or ARGUMENTS
  local fields = vim.tbl_extend('error', arguments, extra and { [extra] = EXTRAS[extra] } or {})
  local checked = schema.record(fields)(options, '', problems)
  if #problems > 0 then
    return log.fail(problems[1])
  elseif action == 'strip' then
    return { method = 'strip', action = 'uncomment', style = 'line', as = checked.as }
  end
  return { action = action, style = checked.style or 'line', as = checked.as, count = checked.count, col = checked.col }
end

---@param request sotto.Request
---@param where sotto.Region
---@param view? table
---@return boolean done
local function run(request, where, view)
  -- A script cannot try again later, and has no screen to keep alive.
  if #vim.api.nvim_list_uis() == 0 then
    require('sotto.comment.daemon').await()
  end
  return require('sotto.comment.edit').run(request, where, view) ~= nil
end

---Acts on a range of lines, or else on the Visual selection or the current line.
---@param request sotto.Request
---@param range? integer[]
---@return boolean done
local function run_on(request, range)
  local count = vim.api.nvim_buf_line_count(0)
  if range and not (#range == 2 and range[1] <= range[2] and range[2] <= count) then
    log.fail(('option "range" must be { first, last } within the %d lines of the buffer'):format(count))
    return false
  end
  request.typing = require('sotto.comment.typing').is_active()
  local view = vim.fn.winsaveview()
  local where = range and region.lines(range[1], range[2])
    or vim.fn.mode():find('^[vV\22]') and region.selected()
    or region.current()
  return run(request, where, view)
end

---@param action sotto.Action|'strip'
---@param options sotto.ActionOptions
---@return boolean done
function M.act(action, options)
  local request = M.request(action, options, 'range')
  return request ~= nil and run_on(request, options.range)
end

function M.info()
  local reply, failure = require('sotto.comment.client').at_cursor('describe')
  if not reply then
    return log.say(failure)
  end
  local title, markers = reply.title or reply.language, {}
  local lines = { title .. ', from ' .. reply.source }
  for _, key in ipairs({ 'line', 'block', 'doc', 'refusal' }) do
    if reply[key] then
      table.insert(markers, (reply[key]:gsub('\n', '\\n')))
      table.insert(lines, ('  %-6s %s'):format(key, markers[#markers]))
    end
  end
  local brief = ('%s: %s, from %s'):format(
    title,
    reply.refusal or table.concat(markers, '  ', 1, math.min(2, #markers)),
    reply.source
  )
  log.tell({ text = table.concat(lines, '\n'), brief = brief, level = vim.log.levels.INFO })
end

---@param command sotto.CommandLine
---@param action sotto.Action|'strip'
function M.run(command, action)
  local options = {}
  for index = 2, #command.fargs do
    local key, value = command.fargs[index]:match('^(%w+)=(.+)$')
    if not key then
      return log.fail(('bad argument "%s"; write style=, as=, count= or col= and a value'):format(command.fargs[index]))
    end
    options[key] = key ~= 'as' and value:find('^%d+$') and tonumber(value) or value
  end
  local request = M.request(action, options)
  if request then
    run(request, region.lines(math.max(1, command.line1), math.max(1, command.line2)))
  end
end

---@param lead string
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local key = lead:match('^%a+=') or ''
  local choices = key == 'style=' and STYLES
    or key == 'as=' and require('sotto.comment.filetypes').names()
    or key == '' and line:find('%sstrip%s') and { 'as=' }
    or key == '' and { 'style=', 'as=', 'count=', 'col=' }
    or {}
  return schema.completions(lead, key, choices)
end

return M
