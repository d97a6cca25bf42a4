-- Which file took the place of which when a buffer was written. Undo can then tell a save from a stranger.
local M = {}

local api, uv = vim.api, vim.uv or vim.loop

---@type { before: string, after: string }[]
local saves = {}

---By path, its latest entry in `saves`.
---@type table<string, { before: string, after: string }?>
local latest = {}

---@type { path: string, before: string? }?
local writing

---@param time { sec: integer, nsec: integer }
---@return number
local function milliseconds(time)
  return 1000 * time.sec + math.floor(time.nsec / 1e6)
end

---@param path string
---@return string? fingerprint The inode, the birth, the size and the last change.
local function fingerprint_of(path)
  local stat = uv.fs_stat(path)
  return stat
    and ('%.0f %.0f %.0f %.0f'):format(stat.ino, milliseconds(stat.birthtime), stat.size, milliseconds(stat.mtime))
end

---@param event { event: string, match: string }
local function note(event)
  local path, now = event.match, fingerprint_of(event.match)
  local before = writing and writing.path == path and writing.before
  writing = event.event == 'BufWritePre' and { path = path, before = now } or nil
  if writing or not (before and now) then
    return
  elseif not (latest[path] and latest[path].after == before) then
    latest[path] = { before = before }
    table.insert(saves, latest[path])
  end
  latest[path].after = now
end

api.nvim_create_autocmd({ 'BufWritePre', 'BufWritePost' }, {
  group = api.nvim_create_augroup('sotto.explorer.saves', {}),
  callback = note,
})

---@param reply sotto.Reply
function M.since_last_time(_, reply)
  local told = saves
  saves, latest = {}, {}
  reply({ saves = told })
end

return M
