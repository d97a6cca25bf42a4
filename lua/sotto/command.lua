-- `:Sotto`: the subcommands of the host, and the way to those of the services.
local M = {}

local log = require('sotto.host.log')
local schema = require('sotto.host.schema')

---@alias sotto.CommandLine { fargs: string[], line1: integer, line2: integer, range: integer, bang: boolean }

---@param command sotto.CommandLine
local function deps(command)
  require('sotto.dependencies').command(require('sotto.comment.daemon').process, { afresh = command.bang })
end

local function restart()
  local daemons = require('sotto.host.daemon').in_use()
  for _, daemon in ipairs(#daemons > 0 and daemons or { require('sotto.comment.daemon').process }) do
    daemon:restart()
  end
end

local function help()
  require('sotto.host.help').open('sotto.txt', 'sotto.txt')
end

local function info()
  require('sotto.comment.command').info()
end

---The subcommands that take no argument.
---@type table<string, fun(command: sotto.CommandLine)>
local TOOLS = { deps = deps, help = help, info = info, log = log.show, restart = restart }

---For each other subcommand, the module whose `run` and `complete` serve it.
local MODULES = {
  toggle = 'sotto.comment.command',
  comment = 'sotto.comment.command',
  uncomment = 'sotto.comment.command',
  invert = 'sotto.comment.command',
  duplicate = 'sotto.comment.command',
  strip = 'sotto.comment.command',
  explore = 'sotto.explorer.command',
}

local WORDS = vim.fn.sort(vim.list_extend(vim.tbl_keys(TOOLS), vim.tbl_keys(MODULES)))

---@param command sotto.CommandLine
function M.run(command)
  local word = command.fargs[1] ~= '' and command.fargs[1] or 'toggle'
  if MODULES[word] then
    require(MODULES[word]).run(command, word)
  elseif not TOOLS[word] then
    log.fail(('unknown subcommand "%s"; did you mean "%s"?'):format(word, schema.nearest(word, WORDS)))
  elseif command.fargs[2] then
    log.fail(('"%s" takes no argument, but got "%s"'):format(word, command.fargs[2]))
  else
    TOOLS[word](command)
  end
end

---@param lead string
---@param line string The command line up to the cursor.
---@return string[]
function M.complete(lead, line)
  local word = line:match('.*Sot%a*!?%s+(%S+)%s')
  if not word then
    return schema.completions(lead, '', WORDS)
  end
  return MODULES[word] and require(MODULES[word]).complete(lead, line) or {}
end

return M
