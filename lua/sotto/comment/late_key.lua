-- Lets `gc`, a pause and `c` mean `gcc`. After 'timeoutlen' the operator has begun, and Neovim would want a motion.
local M = {}

local api, fn = vim.api, vim.fn

---No motion starts with one of these, so after an operator they can only have meant a longer map.
local NO_MOTIONS = 'cdopxyACDIOPXY'

---Removes the maps of the operator that waits.
---@type fun()?
local unmap

local function stop()
  if unmap then
    unmap()
    unmap = nil
  end
end

---An operator-pending map that calls the operator off, and types the whole of a Normal mode map.
---@param keys string
---@return table
local function retyping(keys)
  local typed_count = vim.v.count
  local resume = api.nvim_get_mode().mode:find('^ni') and '\15' or ''
  local function callback()
    local count = vim.v.count > 0 and vim.v.count or typed_count
    api.nvim_feedkeys(api.nvim_replace_termcodes(keys, true, true, true), 'im', false)
    return '\27' .. resume .. (count > 0 and count or '')
  end
  return { callback = callback, expr = true, noremap = true, nowait = true }
end

---The autocommand that removes the maps.
---@param operatorfunc string
---@return table
local function when_over(operatorfunc)
  if fn.has('nvim-0.10') == 1 then
    return { pattern = 'no*:*', callback = stop }
  end
  -- Older versions report an end of the mode at every timer, so there the maps stay until another operator begins.
  local function callback()
    if vim.v.operator ~= 'g@' or vim.go.operatorfunc ~= operatorfunc then
      stop()
    end
  end
  return { pattern = '*:no', callback = callback }
end

---Until the operator that `keys` have begun is over, takes the last key of each map that is one key longer.
---@param keys string
function M.expect(keys)
  stop()
  local buffer, mapped = api.nvim_get_current_buf(), {}
  for key in NO_MOTIONS:gmatch('.') do
    if fn.maparg(keys .. key, 'n') ~= '' and fn.maparg(key, 'o', false, true).buffer ~= 1 then
      api.nvim_buf_set_keymap(buffer, 'o', key, '', retyping(keys .. key))
      table.insert(mapped, key)
    end
  end
  local autocommand = api.nvim_create_autocmd('ModeChanged', when_over(vim.go.operatorfunc))
  function unmap()
    api.nvim_del_autocmd(autocommand)
    for _, key in ipairs(mapped) do
      pcall(api.nvim_buf_del_keymap, buffer, 'o', key)
    end
  end
end

return M
