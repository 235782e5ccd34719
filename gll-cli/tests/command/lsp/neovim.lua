-- Mends a text and renames a rule as a user would. It quits with status 0 only if it gets to its end.

local client = vim.lsp.start_client({
  name = "gll",
  cmd = { vim.env.GLL, "lsp", "--grammar", "lets.gll", "--start", "Program" },
})

---@param what string
---@param holds fun(): boolean
local function await(what, holds)
  assert(vim.wait(60000, holds, 10), "no " .. what .. ": " .. vim.inspect(vim.diagnostic.get(0)))
end

---@param file string
local function open(file)
  vim.cmd("edit " .. file)
  assert(vim.bo.fileformat == "dos")
  vim.lsp.buf_attach_client(0, client)
  await("server", function() return vim.lsp.get_client_by_id(client) ~= nil and #vim.lsp.buf_get_clients(0) > 0 end)
end

--- Waits for one error at this column of the first line, counted in bytes, or for none.
---@param column integer|nil
local function await_error(column)
  await("error at " .. tostring(column), function()
    local errors = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
    return column == nil and #errors == 0 or #errors == 1 and errors[1].lnum == 0 and errors[1].col == column
  end)
end

---@param method string
---@param params table
---@return any
local function ask(method, params)
  return assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))[client].result
end

open("a.lets")
await_error(20)
vim.api.nvim_win_set_cursor(0, { 1, 20 })
local fixes = ask("codeAction", vim.tbl_extend("keep", vim.lsp.util.make_range_params(), { context = { diagnostics = {} } }))
vim.lsp.util.apply_workspace_edit(fixes[1].edit, "utf-16")
await_error(nil)
vim.api.nvim_buf_set_text(0, 0, 22, 0, 22, { ' "é"' })
await_error(23)
vim.api.nvim_buf_set_text(0, 0, 22, 0, 22, { "," })
await_error(nil)
vim.api.nvim_win_set_cursor(0, { 2, 4 })
assert(ask("completion", vim.lsp.util.make_position_params())[1].label == "mut")
vim.cmd("write")

open("lets.gll")
vim.fn.search("Value")
assert(ask("definition", vim.lsp.util.make_position_params()).range.start.line == 6)
local rename = ask("rename", vim.tbl_extend("keep", vim.lsp.util.make_position_params(), { newName = "Term" }))
vim.lsp.util.apply_workspace_edit(rename, "utf-16")
vim.cmd("write")
vim.cmd("qall")
