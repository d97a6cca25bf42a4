-- Tells a 'commentstring' that the user or a plugin set from one that Neovim's runtime did.
local M = {}

---Before 0.11, Neovim does not say which Lua file set an option, so the runtime's own are read.
---@param filetype string
---@param value string
---@param depth integer
---@return boolean
local function runtime_lua_sets(filetype, value, depth)
  for _, extension in ipairs({ 'lua', 'vim' }) do
    local path = ('%s/ftplugin/%s.%s'):format(vim.env.VIMRUNTIME, filetype, extension)
    local text = depth < 4 and require('sotto.host.deps').read(path) or ''
    if extension == 'lua' and text:find("commentstring = '" .. value .. "'", 1, true) then
      return true
    end
    for parent in text:gmatch('runtime!? ftplugin/(%w+)') do
      if runtime_lua_sets(parent, value, depth + 1) then
        return true
      end
    end
  end
  return false
end

---@param filetype string
---@param value string
---@return boolean
local function ask(filetype, value)
  local setter = require('sotto.comment.setter')('commentstring')
  if not setter then
    return value ~= vim.api.nvim_get_option_info('commentstring').default
  end
  for _, runtime in ipairs({ vim.env.VIMRUNTIME, vim.fn.resolve(vim.env.VIMRUNTIME) }) do
    if setter:find(vim.fn.fnamemodify(runtime, ':~'), 1, true) or setter:find(runtime, 1, true) then
      return false
    end
  end
  for part in (setter:find('[/\\]') and '' or filetype):gmatch('[%w_]+') do
    if runtime_lua_sets(part, value, 0) then
      return false
    end
  end
  return true
end

local last = {}

---@param buffer integer The current one.
---@param filetype string
---@param value string
---@return boolean
function M.is_own(buffer, filetype, value)
  if last.buffer ~= buffer or last.filetype ~= filetype or last.value ~= value then
    last = { buffer = buffer, filetype = filetype, value = value, is_own = ask(filetype, value) }
  end
  return last.is_own
end

return M
