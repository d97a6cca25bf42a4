-- Fills a folder under another name and then renames it, so that no editor ever sees half of one.
local M = {}

local fn, uv = vim.fn, vim.uv or vim.loop

---Replaces a folder that is there from the start, but only once its successor is complete.
---@param folder string
---@param fill fun(draft: string): string? Returns the cause of a failure.
---@return string? failure
function M.publish(folder, fill)
  local draft = ('%s.%d.draft'):format(folder, uv.os_getpid())
  local replaces = uv.fs_stat(folder) ~= nil
  fn.delete(draft, 'rf')
  fn.mkdir(draft, 'p')
  local failure = fill(draft)
  if not failure then
    if replaces then
      fn.delete(folder, 'rf')
    end
    local _, refusal = uv.fs_rename(draft, folder)
    -- If another editor got there first, its folder is as good.
    failure = not uv.fs_stat(folder) and refusal or nil
  end
  fn.delete(draft, 'rf')
  return failure
end

---Whether this is the draft of an editor that has died.
---@param path string
---@return boolean
function M.is_abandoned(path)
  local pid = tonumber(path:match('%.(%d+)%.draft$'))
  return pid ~= nil and not uv.kill(pid, 0)
end

return M
