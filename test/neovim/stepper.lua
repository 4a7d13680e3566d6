-- Runs the snippet from the documentation, takes one step, and writes the view's text as JSON.
local PATIENCE_MS = 30000

local function session()
  dofile("snippet.lua")
  local client = vim.lsp.start_client({ cmd = { vim.env.NODE, vim.env.SPANWISE, "lsp", "--stdio" }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, client)
  local function shown()
    return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
  end
  local function wait_for(what, probe)
    assert(vim.wait(PATIENCE_MS, probe), "expected " .. what .. " in " .. shown())
  end

  wait_for("the server", function() return vim.lsp.get_client_by_id(client).initialized end)
  vim.fn.search("pair!(")
  vim.cmd("ExpandMacro")
  wait_for("the call", function() return shown():find("as it is called") ~= nil end)
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait_for("a step", function() return shown():find("Step 1") ~= nil end)
  return { text = shown() }
end

local succeeded, result = pcall(session)
io.stdout:write(vim.fn.json_encode(succeeded and result or { failure = result }))
vim.cmd("qall!")
