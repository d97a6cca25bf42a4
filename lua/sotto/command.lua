-- `:Sotto`, and the Lua functions that take the same arguments.
local M = {}

local log = require('sotto.log')
local region = require('sotto.region')
local schema = require('sotto.schema')

---@class sotto.ActionOptions
---@field style? 'line'|'block'|'boxed'|'doc'|'header'
---@field as? string
---@field count? integer
---@field col? integer
---@field range? integer[] The first and the last line, from 1.

---@class sotto.OperatorOptions: sotto.ActionOptions
---@field current? boolean

local ACTIONS = { 'toggle', 'comment', 'uncomment', 'invert', 'duplicate' }
local STYLES = { 'line', 'block', 'boxed', 'doc', 'header' }
local ARGUMENTS =
  { style = schema.one_of(unpack(STYLES)), as = schema.text, count = schema.up_to(200), col = schema.up_to(1000) }
local EXTRAS = { current = schema.boolean, range = schema.list(schema.up_to(2 ^ 31 - 1)) }

---Checks an action and its options, and reports what is wrong.
---@param action any
---@param options any
---@param extra? 'current'|'range' A further option that the caller takes.
---@return sotto.Operation?
function M.operation(action, options, extra)
  local problems = {}
  schema.one_of(unpack(ACTIONS))(action, 'action', problems)
  local fields = vim.tbl_extend('error', ARGUMENTS, extra and { [extra] = EXTRAS[extra] } or {})
  local checked = schema.record(fields)(options, '', problems)
  if #problems > 0 then
    return log.fail(problems[1])
  end
  return { action = action, style = checked.style or 'line', as = checked.as, count = checked.count, col = checked.col }
end

---@param operation sotto.Operation
---@param where sotto.Region
---@param view? table
---@return boolean done
local function run(operation, where, view)
  -- A script cannot try again later, and has no screen to keep alive.
  if #vim.api.nvim_list_uis() == 0 then
    require('sotto.daemon').await()
  end
  return require('sotto.edit').run(operation, where, view) ~= nil
end

---@param action sotto.Action
---@param options sotto.ActionOptions
---@return boolean done
function M.act(action, options)
  local operation = M.operation(action, options, 'range')
  if not operation then
    return false
  end
  local mode, range, count = vim.api.nvim_get_mode().mode, options.range, vim.api.nvim_buf_line_count(0)
  if range and not (#range == 2 and range[1] <= range[2] and range[2] <= count) then
    log.fail(('option "range" must be { first, last } within the %d lines of the buffer'):format(count))
    return false
  end
  operation.typing = require('sotto.typing').is_active()
  local view = vim.fn.winsaveview()
  local where = range and region.lines(range[1], range[2])
    or mode:find('^[vV\22]') and region.selected()
    or region.current()
  return run(operation, where, view)
end

local function info()
  local reply, failure = require('sotto.request').at_cursor('describe')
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
  local brief = ('%s: %s, from %s'):format(title, reply.refusal or table.concat(markers, '  '), reply.source)
  log.tell({ text = table.concat(lines, '\n'), brief = brief, level = vim.log.levels.INFO })
end

---@type table<string, fun(bang: boolean)>
local TOOLS = {
  info = info,
  log = log.show,
  deps = function(bang)
    local daemon = require('sotto.daemon')
    -- With no screen to keep alive, a script would quit before the install ends.
    if daemon.install(bang, #vim.api.nvim_list_uis() == 0) and daemon.status().state ~= 'installing' then
      log.say('the dependencies are in place; :Sotto! deps downloads them again', vim.log.levels.INFO)
    end
  end,
  restart = function()
    require('sotto.daemon').restart()
  end,
  help = function()
    -- Not every way of installing makes help tags, and the plugin's folder is not ours to write to.
    if not pcall(vim.cmd, 'help sotto.txt') then
      vim.cmd('split')
      vim.api.nvim_win_set_buf(0, vim.fn.bufadd(require('sotto.deps').root .. '/doc/sotto.txt'))
      vim.cmd('setlocal buftype=help filetype=help nomodifiable')
    end
  end,
}

local WORDS = vim.list_extend({ 'info', 'deps', 'restart', 'log', 'help' }, ACTIONS)

---@param command { fargs: string[], line1: integer, line2: integer, bang: boolean }
function M.run(command)
  local word, options = command.fargs[1], {}
  word = word ~= '' and word or 'toggle'
  if not vim.tbl_contains(WORDS, word) then
    return log.fail(('unknown subcommand "%s"; did you mean "%s"?'):format(word, schema.nearest(word, WORDS)))
  elseif TOOLS[word] and command.fargs[2] then
    return log.fail(('"%s" takes no argument, but got "%s"'):format(word, command.fargs[2]))
  elseif TOOLS[word] then
    return TOOLS[word](command.bang)
  end
  for index = 2, #command.fargs do
    local key, value = command.fargs[index]:match('^(%w+)=(.+)$')
    if not key then
      return log.fail(('bad argument "%s"; write style=, as=, count= or col= and a value'):format(command.fargs[index]))
    end
    options[key] = key ~= 'as' and value:find('^%d+$') and tonumber(value) or value
  end
  local operation = M.operation(word, options)
  if operation then
    run(operation, region.lines(math.max(1, command.line1), math.max(1, command.line2)))
  end
end

---@return string[]
function M.filetypes()
  local known = require('sotto.deps').markers()
  local config = require('sotto.config')
  return vim.fn.sort(vim.tbl_keys(vim.tbl_extend('force', known, config.defined, config.current.languages)))
end

---The completions of `lead`, which starts with `key`.
---@param lead string
---@param key string
---@param choices string[]
---@return string[]
function M.matches(lead, key, choices)
  local matches = {}
  for _, choice in ipairs(choices) do
    matches[#matches + 1] = vim.startswith(key .. choice, lead) and key .. choice or nil
  end
  return matches
end

---@param lead string
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local word = line:match('.*Sot%a*!?%s+(%S+)%s')
  local key = word and lead:match('^%a+=') or ''
  local choices = not word and WORDS
    or TOOLS[word] and {}
    or key == 'style=' and STYLES
    or key == 'as=' and M.filetypes()
    or key == '' and { 'style=', 'as=', 'count=', 'col=' }
    or {}
  return M.matches(lead, key, choices)
end

return M
