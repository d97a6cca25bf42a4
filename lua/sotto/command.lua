-- `:Sotto`: the subcommands of the host, and the way to those of the services.
local M = {}

local log = require('sotto.host.log')
local schema = require('sotto.host.schema')

---@alias sotto.CommandLine { fargs: string[], line1: integer, line2: integer, range: integer, bang: boolean }

---@param command sotto.CommandLine
local function deps(command)
  -- With no screen to keep alive, a script would quit before the install ends.
  local options = { afresh = command.bang, blocks = #vim.api.nvim_list_uis() == 0 }
  if require('sotto.dependencies').install(options) and not require('sotto.comment.daemon').absence() then
    log.say('the dependencies are in place; :Sotto! deps downloads them again', vim.log.levels.INFO)
  end
end

local function restart()
  local daemons = require('sotto.host.daemon').in_use()
  for _, daemon in ipairs(#daemons > 0 and daemons or { require('sotto.comment.daemon').process }) do
    daemon:restart()
  end
end

local function help()
  -- Not every way of installing makes help tags, and the plugin's folder is not ours to write to.
  if not pcall(vim.cmd, 'help sotto.txt') then
    vim.cmd('split')
    vim.api.nvim_win_set_buf(0, vim.fn.bufadd(require('sotto.host.deps').root .. '/doc/sotto.txt'))
    vim.cmd('setlocal buftype=help filetype=help nomodifiable')
  end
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
