-- Prints the filetypes that this Neovim can detect, as JSON. Run it with `nvim -l`.
local found = {}

local function source_of(name)
  return table.concat(vim.fn.readfile(vim.env.VIMRUNTIME .. '/lua/vim/' .. name), '\n')
end

local function add_values(values)
  for _, value in pairs(values) do
    if type(value) == 'string' then
      found[value] = true
    elseif type(value) == 'table' then
      add_values(value[1] and { value[1] } or value)
    end
  end
end

-- The tables of extensions, names and patterns are private, but `add` closes over them.
local function add_tables(closure, seen)
  for index = 1, math.huge do
    local name, value = debug.getupvalue(closure, index)
    if not name then
      return
    elseif name == 'extension' or name == 'filename' or name == 'pattern' then
      add_values(value)
    elseif type(value) == 'function' and not seen[value] then
      seen[value] = true
      add_tables(value, seen)
    end
  end
end
add_tables(vim.filetype.add, {})

-- The rest are named by the functions and tables that look at a file's text.
local NAME = "'([%w_][%w_.-]*)'"
for _, file in ipairs({ 'filetype.lua', 'filetype/detect.lua' }) do
  local source = source_of(file):gsub('\n%s*%-%-[^\n]*', '')
  for _, pattern in ipairs({
    'return ' .. NAME,
    'starsetf%(' .. NAME,
    '%] = {? ?' .. NAME .. ',',
    ' and ' .. NAME .. ' or ',
  }) do
    for name in source:gmatch(pattern) do
      found[name] = true
    end
  end
  for name in source:gmatch(NAME) do
    found[name] = found[name] or vim.uv.fs_stat(vim.env.VIMRUNTIME .. '/syntax/' .. name .. '.vim') and true
  end
  for statement in source:gmatch('return [^\n]*') do
    found[statement:match(' or ' .. NAME .. '$') or ''] = true
  end
end
found[''] = nil

io.stdout:write(vim.json.encode(vim.tbl_keys(found)))
