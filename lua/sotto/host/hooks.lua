-- What a daemon must be allowed in order to run users' hooks.
local M = {}

local deps = require('sotto.host.deps')

---@alias sotto.Grants { read?: string[], write?: string[], env?: string[], net?: string[] }
---@alias sotto.Hook { path: string, filetypes?: string[], timeout?: integer, allow?: sotto.Grants }

---The least flags that serve these hooks: their folders, the variables that they get, and Deno itself.
---@param hooks sotto.Hook[]
---@param deno string
---@return string[]
function M.permissions(hooks, deno)
  if #hooks == 0 then
    return {}
  end
  local flags = { deno:find(',') and '--allow-run' or '--allow-run=' .. deno }
  local variables = vim.json.decode(deps.read(deps.root .. '/src/hooks/inherited.json'))
  for _, hook in ipairs(hooks) do
    table.insert(flags, deps.allow_read(vim.fn.fnamemodify(hook.path, ':h')))
    for _, name in ipairs(hook.allow and hook.allow.env or {}) do
      vim.list_extend(variables, { name:match('^[%w_]+$') })
    end
  end
  table.insert(flags, '--allow-env=' .. table.concat(variables, ','))
  return flags
end

return M
