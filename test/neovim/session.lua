-- Attaches the server to the open file, and writes its diagnostics and the hover at the first one as JSON.
local PATIENCE_MS = 30000

local function session()
  local client = vim.lsp.start_client({
    name = "spanwise",
    cmd = { vim.env.NODE, vim.env.SPANWISE, "lsp", "--stdio" },
    root_dir = vim.fn.getcwd(),
  })
  vim.lsp.buf_attach_client(0, client)
  local function wait_for_errors(count)
    local function errors()
      return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
    end
    assert(vim.wait(PATIENCE_MS, function() return #errors() == count end), "expected " .. count .. " errors")
    return errors()
  end

  local errors = wait_for_errors(2)
  local first = errors[1]
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local hover = vim.lsp.buf_request_sync(0, "textDocument/hover", params, PATIENCE_MS)[client].result

  local marked = vim.tbl_map(function(error)
    local line = vim.api.nvim_buf_get_lines(0, error.lnum, error.lnum + 1, true)[1]
    return line:sub(error.col + 1, error.end_col)
  end, errors)
  vim.api.nvim_buf_set_text(0, first.lnum, first.col, first.lnum, first.end_col, { "1" })
  wait_for_errors(0)
  return { marked = marked, hover = hover.contents.value }
end

local succeeded, result = pcall(session)
io.stdout:write(vim.fn.json_encode(succeeded and result or { failure = result }))
vim.cmd("qall!")
