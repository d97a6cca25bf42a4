-- `:checkhealth sotto`.
local M = {}

---Before 0.10 the module and its functions had other names.
---@param kind 'start'|'ok'|'warn'|'error'
local function report(kind, ...)
  local health = vim.health or require('health')
  local write = health[kind] or health['report_' .. kind]
  write(...)
end

---A file that only each original has.
local ORIGINALS = {
  ['Comment.nvim'] = 'lua/Comment/init.lua',
  ['nvim-comment'] = 'lua/nvim_comment.lua',
  tcomment = 'plugin/tcomment.vim',
}

local function check_originals()
  local root = require('sotto.deps').root
  for name, file in pairs(ORIGINALS) do
    for _, path in ipairs(vim.api.nvim_get_runtime_file(file, true)) do
      if not vim.startswith(vim.fn.resolve(vim.fn.fnamemodify(path, ':p')), root .. '/') then
        report('warn', ('%s is installed too: %s'):format(name, path), { 'Remove it; sotto provides its API.' })
      end
    end
  end
end

function M.check()
  local daemon, deps = require('sotto.daemon'), require('sotto.deps')
  report('start', 'sotto')
  local deno = deps.deno()
  if deno then
    local ran, output = pcall(vim.fn.system, { deno, '--version' })
    local version = ran and output:match('^deno %S+')
    report(version and 'ok' or 'error', ('%s at %s'):format(version or 'a Deno that does not run', deno))
  else
    report('error', 'Deno was not found', { 'Install Deno, or run :Sotto deps to get it with npm.' })
  end
  if deps.ready() then
    report('ok', 'the dependencies are in ' .. deps.folder())
    local reply, failure = daemon.request('ping', function(previous)
      return not previous and {} or nil
    end)
    report(reply and 'ok' or 'error', failure or 'the daemon answers, pid ' .. daemon.status().pid)
  else
    report('error', daemon.status().error or 'the dependencies are not installed', { 'Run :Sotto deps.' })
  end
  for _, hook in ipairs(require('sotto.config').current.hooks) do
    local exists = vim.fn.filereadable(hook.path) == 1
    report(exists and 'ok' or 'error', ('hook %s%s'):format(hook.path, exists and '' or ' cannot be read'))
  end
  check_originals()
end

return M
