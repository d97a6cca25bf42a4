-- Runs a program to its end from within a coroutine, and says why it failed.
local M = {}

local fn = vim.fn
local log = require('sotto.host.log')

---npm starts with lines that give only codes.
---@param output string
---@return string
function M.cause(output)
  local prose = output:gsub('npm ERR!', 'npm error')
  for _, field in ipairs({ 'code', 'errno', 'syscall' }) do
    prose = prose:gsub('npm error ' .. field .. ' [^\n]*', '')
  end
  local line = prose:match('error:? ([^\n]+)') or output:match('[^\n]+') or 'it printed nothing'
  return line:match('reason: (.+)') or line
end

---@param command string[]
---@param options { env: table<string, string>, cwd: string, seconds: integer }
---@return boolean ok
---@return string output
function M.run(command, options)
  local thread, output = coroutine.running(), {}
  local function collect(_, lines)
    table.insert(output, table.concat(lines, '\n'))
  end
  local started, job = pcall(fn.jobstart, command, {
    cwd = options.cwd,
    env = options.env,
    clear_env = true,
    stdin = 'null',
    on_stdout = collect,
    on_stderr = collect,
    on_exit = function(_, code)
      assert(coroutine.resume(thread, code == 0))
    end,
  })
  if not started or job <= 0 then
    return false, started and 'it is not executable' or job
  end
  local limit = fn.timer_start(1000 * options.seconds, function()
    table.insert(output, ('\nerror: no answer within %d s'):format(options.seconds))
    fn.jobstop(job)
  end)
  local ok = coroutine.yield()
  fn.timer_stop(limit)
  log.add(table.concat(output))
  return ok, table.concat(output)
end

return M
