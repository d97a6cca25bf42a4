-- Renames and closes buffers in sight of windows, plugins and language servers.
local freshness = require('sotto.explorer.operations.buffers.freshness')
local log = require('sotto.host.log')
local naming = require('sotto.explorer.operations.buffers.naming')
local ownership = require('sotto.explorer.operations.buffers.ownership')
local paths = require('sotto.explorer.paths')
local servers = require('sotto.explorer.operations.servers')
local unseen = require('sotto.explorer.operations.buffers.unseen')

local api, fn, uv = vim.api, vim.fn, vim.uv or vim.loop

local M = {}

---@class sotto.Rename
---@field buffer integer
---@field to string
---@field is_due? boolean It must be given the name even if it has it, to renew what Neovim knows of the file.
---@field orphan? { home: string, stamp?: string, place?: string } Present if a file at `to` is not the buffer's own.

---Shows something else in a buffer's windows, which would otherwise close with it.
---@param buffer integer
---@param successor? integer
function M.close(buffer, successor)
  for _, window in ipairs(fn.win_findbuf(buffer)) do
    local alternate = api.nvim_win_call(window, function()
      return fn.bufnr('#')
    end)
    local has_alternate = alternate ~= buffer and fn.buflisted(alternate) == 1
    successor = successor or has_alternate and alternate or api.nvim_create_buf(true, false)
    local is_fixed = fn.getwinvar(window, '&winfixbuf') == 1
    if is_fixed then
      fn.setwinvar(window, '&winfixbuf', 0)
    end
    api.nvim_win_set_buf(window, successor)
    if is_fixed then
      fn.setwinvar(window, '&winfixbuf', 1)
    end
  end
  if api.nvim_buf_is_valid(buffer) then
    api.nvim_buf_delete(buffer, { force = true })
  end
end

---An unmodified buffer too may be the last copy of its text, if another program has removed its file.
---@param buffer integer
---@param path string The file that has its name now.
---@return boolean
local function is_worth_keeping(buffer, path)
  if not api.nvim_buf_is_loaded(buffer) then
    return false
  end
  local has_text = api.nvim_buf_line_count(buffer) > 1 or api.nvim_buf_get_lines(buffer, 0, 1, true)[1] ~= ''
  return vim.bo[buffer].modified or has_text and vim.bo[buffer].buftype == '' and not freshness.has_text(buffer, path)
end

---A mistake in an autocommand is logged, and stops nothing.
---@param buffer integer
---@param event string
local function raise(buffer, event)
  local ok, problem = pcall(unseen.run_in, buffer, 'silent doautocmd <nomodeline> ' .. event)
  if not ok then
    log.add(('%s: %s'):format(event, problem))
  end
end

---@param buffer integer
---@param old_name string
local function detect_filetype(buffer, old_name)
  local name = paths.of_buffer(buffer)
  local extension = fn.fnamemodify(name, ':e')
  local is_same_kind = extension ~= '' and extension == fn.fnamemodify(old_name, ':e')
  if not is_same_kind and paths.name(name) ~= paths.name(old_name) then
    pcall(unseen.run_in, buffer, 'silent! filetype detect')
  end
end

---Adds the buffers that are in the way, such as that of a new file which has not been saved.
---@param renames sotto.Rename[]
---@return sotto.Rename[] renames Those to a buffer's own file come first.
---@return table<string, integer?> heirs By name, the buffer whose own file has it.
local function with_holders(renames)
  local owners, orphans, heirs, is_listed = {}, {}, {}, {}
  for _, rename in ipairs(renames) do
    is_listed[rename.buffer] = true
    local is_owner = not rename.orphan and not heirs[rename.to]
    rename.orphan = not is_owner and (rename.orphan or { home = rename.to }) or nil
    heirs[rename.to] = is_owner and rename.buffer or heirs[rename.to]
    table.insert(is_owner and owners or orphans, rename)
  end
  for _, buffer in ipairs(api.nvim_list_bufs()) do
    local name = paths.of_buffer(buffer)
    if name and heirs[name] and not is_listed[buffer] then
      table.insert(orphans, { buffer = buffer, to = name, orphan = ownership.orphan(buffer) or { home = name } })
    end
  end
  return vim.list_extend(owners, orphans), heirs
end

---Settles the name of a buffer that has no file. It leaves the name that it wants to any file or buffer that has it.
---@param rename sotto.Rename
---@param heir integer?
---@param is_leaving table<integer, boolean?> By buffer.
---@return string? name Absent if the buffer holds nothing worth keeping, and has given way.
local function name_for_orphan(rename, heir, is_leaving)
  local buffer, name, holder = rename.buffer, paths.of_buffer(rename.buffer), naming.buffer_named(rename.to)
  if not heir and not uv.fs_lstat(rename.to) and (not holder or holder == buffer or is_leaving[holder]) then
    return rename.to
  elseif is_worth_keeping(buffer, rename.to) then
    local is_beside = name:sub(1, #rename.to + 1) == rename.to .. '.' and not uv.fs_lstat(name)
    return is_beside and name or naming.spare(rename.to)
  elseif heir or holder ~= buffer then
    M.close(buffer, heir)
  elseif api.nvim_buf_is_loaded(buffer) and fn.filereadable(name) == 1 then
    unseen.run_in(buffer, 'silent keepalt edit')
  end
end

---The renames count as simultaneous. Trouble with one buffer costs the others nothing.
---@param wanted sotto.Rename[]
---@return string[] remarks
function M.change(wanted)
  local renames, heirs = with_holders(wanted)
  local moving, is_leaving, remarks = {}, {}, {}

  local function each(list, work)
    for _, item in ipairs(list) do
      if api.nvim_buf_is_valid(item.buffer) then
        local ok, problem = pcall(work, item)
        if not ok then
          table.insert(remarks, ('the buffer %s did not follow: %s'):format(paths.name(item.to), problem))
        end
      end
    end
  end

  each(renames, function(rename)
    local buffer, from = rename.buffer, paths.of_buffer(rename.buffer)
    local name = rename.to
    if rename.orphan then
      name = name_for_orphan(rename, heirs[rename.to], is_leaving)
    end
    if name and (name ~= from or rename.is_due) then
      raise(buffer, 'BufFilePre')
      is_leaving[buffer] = true
      table.insert(moving, vim.tbl_extend('force', rename, { from = from, name = name }))
    elseif api.nvim_buf_is_valid(buffer) then
      ownership.set_orphan(buffer, name and rename.orphan)
    end
  end)
  each(moving, function(move)
    move.attach_again = servers.detach(move.buffer)
    if heirs[move.from] and heirs[move.from] ~= move.buffer then
      naming.park(move.buffer)
    end
  end)
  each(moving, function(move)
    local holder = move.orphan and naming.buffer_named(move.name)
    -- Two orphans may want one name.
    move.name = holder and holder ~= move.buffer and naming.spare(move.to) or move.name
    naming.give(move.buffer, move.name)
    ownership.set_orphan(move.buffer, move.orphan)
    if move.name ~= move.to then
      table.insert(remarks, ('the unsaved buffer is now %s'):format(paths.name(move.name)))
    end
  end)
  each(moving, function(move)
    raise(move.buffer, 'BufFilePost')
    if not move.orphan and api.nvim_buf_is_loaded(move.buffer) and vim.bo[move.buffer].buftype == '' then
      detect_filetype(move.buffer, move.from)
    end
    move.attach_again()
  end)
  return remarks
end

return M
