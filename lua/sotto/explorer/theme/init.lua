-- The explorer's highlight groups, which follow the colour scheme, and the icons of the user's icon plugin.
local M = {}

local api, fn = vim.api, vim.fn

---Each group's name after `SottoExplorer`, and what it links to.
local LINKS = {
  Bookmarks = 'Title',
  Current = 'Special',
  Diagnostic1 = 'DiagnosticError',
  Diagnostic2 = 'DiagnosticWarn',
  Diagnostic3 = 'DiagnosticInfo',
  Diagnostic4 = 'DiagnosticHint',
  DiagnosticContext = 'Comment',
  DiagnosticUnknown = 'DiagnosticInfo',
  Folder = 'Directory',
  Ignored = 'SottoExplorerDim',
  LinkTarget = 'SottoExplorerDim',
  Marks = 'Keyword',
  Note = 'SottoExplorerDim',
  Problem = 'DiagnosticError',
  Quickfix = 'Label',
  Root = 'Title',
  Selected = 'Visual',
  Unsaved = 'DiagnosticWarn',
  VersionControl = 'Comment',
}

---@type table<string, string> The links that `theme.highlights` asks for.
local chosen_links = {}

---@param groups table<string, table> As `nvim_set_hl` takes them.
function M.define(groups)
  for group, definition in pairs(groups) do
    api.nvim_set_hl(0, group, definition)
  end
end

---@param colour any A name or `#rrggbb`.
---@return string?
local function hex_of(colour)
  local rgb = type(colour) == 'string' and api.nvim_get_color_by_name(colour) or -1
  return rgb >= 0 and ('#%06x'):format(rgb) or nil
end

---@return table scheme The colours that the daemon fits ours to.
local function scheme()
  local function normal(layer, mode)
    return fn.synIDattr(fn.synIDtrans(fn.hlID('Normal')), layer, mode)
  end
  local ansi = {}
  for number = 0, 15 do
    ansi[number + 1] = hex_of(vim.g['terminal_color_' .. number]) or ''
  end
  return {
    isDark = vim.o.background == 'dark',
    gui = { fg = hex_of(normal('fg', 'gui')), bg = hex_of(normal('bg', 'gui')) },
    cterm = { fg = tonumber(normal('fg', 'cterm')), bg = tonumber(normal('bg', 'cterm')) },
    ansi = ansi,
  }
end

---Neovim's default scheme gives comments no colour without 'termguicolors', so ignored entries would not be dimmed.
local function define_dim()
  local is_plain = fn.synIDattr(fn.synIDtrans(fn.hlID('Comment')), 'fg', 'cterm') == ''
  local has_few_colours = not vim.o.termguicolors and #api.nvim_list_uis() > 0
  api.nvim_set_hl(0, 'SottoExplorerFaint', { ctermfg = vim.o.background == 'dark' and 245 or 242 })
  api.nvim_set_hl(0, 'SottoExplorerDim', { link = is_plain and has_few_colours and 'SottoExplorerFaint' or 'Comment' })
end

local function link_groups()
  define_dim()
  for name, target in pairs(LINKS) do
    vim.cmd(('highlight default link SottoExplorer%s %s'):format(name, target))
  end
  for name, target in pairs(chosen_links) do
    api.nvim_set_hl(0, 'SottoExplorer' .. name, { link = target })
  end
end

---@param highlights table The setting `theme.highlights`.
---@return table<string, string>
local function links_of(highlights)
  local links = {
    Bookmarks = highlights.bookmarks,
    DiagnosticContext = highlights.diagnostic_context,
    DiagnosticUnknown = highlights.diagnostic_unknown,
    Ignored = highlights.ignored,
    Marks = highlights.marks,
    Quickfix = highlights.quickfix,
    VersionControl = highlights.version_control,
  }
  for severity, target in pairs(highlights.diagnostics or {}) do
    links['Diagnostic' .. severity] = target
  end
  return links
end

---Defines the groups, now and whenever the colour scheme changes.
---@param highlights? table The setting `theme.highlights`.
---@param report? fun(scheme: table) Is told of each.
function M.start(highlights, report)
  for name in pairs(chosen_links) do
    api.nvim_set_hl(0, 'SottoExplorer' .. name, { link = LINKS[name] })
  end
  chosen_links = links_of(highlights or {})
  local function apply()
    link_groups()
    if report then
      report(scheme())
    end
  end
  apply()
  -- Scheduled, so that the user's own autocommands have changed `Normal` by then.
  local callback = vim.schedule_wrap(apply)
  local group = api.nvim_create_augroup('sotto.explorer.theme', {})
  api.nvim_create_autocmd({ 'ColorScheme', 'VimEnter' }, { group = group, callback = callback })
  api.nvim_create_autocmd('OptionSet', { group = group, pattern = 'background,termguicolors', callback = callback })
end

local sought_devicons = false

---A file's icon from mini.icons or nvim-web-devicons, if the user has one of them.
---@param name string
---@return string? glyph
---@return string? group
function M.plugin_icon(name)
  local mini = rawget(_G, 'MiniIcons')
  if mini then
    local glyph, group = mini.get('file', name)
    return glyph, group
  end
  -- A failed `require` searches the whole runtime path, which is too slow to repeat for each row.
  if not sought_devicons then
    sought_devicons = true
    pcall(require, 'nvim-web-devicons')
  end
  local devicons = package.loaded['nvim-web-devicons']
  if type(devicons) == 'table' then
    return devicons.get_icon(name, nil, { default = true })
  end
end

return M
