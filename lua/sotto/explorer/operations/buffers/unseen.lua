-- Work on buffers that neither the person nor their plugins should notice.
local M = {}

local api = vim.api

---Runs Ex commands in a buffer. Unlike `vim.cmd`, it lets an escaped file name hold a newline.
---@param buffer integer
---@param command string
function M.run_in(buffer, command)
  local ok, problem
  api.nvim_buf_call(buffer, function()
    ok, problem = pcall(api.nvim_command, command)
  end)
  if not ok then
    error(problem, 0)
  end
end

---Gives options other values for the length of some work.
---@generic Result
---@param options table<string, string|boolean>
---@param work fun(): Result
---@return Result
function M.with(options, work)
  local before = {}
  for name, value in pairs(options) do
    before[name] = vim.o[name]
    vim.o[name] = value
  end
  local ok, result = pcall(work)
  for name, value in pairs(before) do
    vim.o[name] = value
  end
  if not ok then
    error(result, 0)
  end
  return result
end

---Works with no autocommands, and with no question about a swap file.
---@generic Result
---@param work fun(): Result
---@return Result
function M.quietly(work)
  return M.with({ eventignore = 'all', shortmess = vim.o.shortmess .. 'A', write = true }, work)
end

return M
