# The one `bff stream` process, which starts at the first call and ends with R.
session <- new.env()
session$calls <- 0L

bff_condition <- function(kind, detail) {
  structure(c(detail, list(call = NULL)), class = c(paste0("bff_", kind), kind, "condition"))
}

fail <- function(code, ...) stop(bff_condition("error", list(code = code, message = paste0(...))))

# A forked R inherits the handle of a process that it must neither use nor end.
has_process <- function() !is.null(session$process) && session$owner == Sys.getpid()

start_process <- function() {
  session$inherited <- c(session$inherited, session$process)
  session$log <- tempfile()
  session$process <- processx::process$new(find_program(), "stream", stdin = "|", stdout = "|", stderr = session$log,
                                           encoding = "UTF-8")
  session$owner <- Sys.getpid()
}

bff_close <- function() {
  stop_workbench()
  end_process()
}

#' Ends the process that answers calls.
#' @return NULL, invisibly
#' @noRd
end_process <- function() {
  if (has_process()) {
    session$process$kill()
    session$process <- NULL
  }
  invisible(NULL)
}

# Returns the answer to a line, or NULL if the process has died.
exchange <- function(process, line) {
  unsent <- charToRaw(enc2utf8(paste0(line, "\n")))
  while (length(unsent) > 0) {
    unsent <- tryCatch(process$write_input(unsent), error = function(broken) raw())
  }
  parts <- list()
  # A curve is answered within about a dozen reads, which cost less than to fall asleep and be woken.
  eager <- 20
  while (eager > 0 || process$is_incomplete_output()) {
    if (eager > 0) eager <- eager - 1 else process$poll_io(200)
    part <- process$read_output()
    if (nzchar(part)) parts[[length(parts) + 1]] <- part
    if (endsWith(part, "\n")) return(paste(parts, collapse = ""))
  }
  NULL
}

#' Reads an answer. Any other line would put every later answer on the wrong call, so it ends the process.
#' @param id integer(1), the number of the call
#' @param text character(1), the line that came
#' @return list
#' @noRd
answer_to <- function(id, text) {
  answer <- tryCatch(jsonlite::parse_json(text), error = function(broken) NULL)
  # A request that bff could not read at all is refused without its id.
  if (is.list(answer) && (identical(answer$id, id) || (is.null(answer$id) && !is.null(answer$error)))) return(answer)
  end_process()
  fail("out-of-step", "bff wrote '", trimws(substr(text, 1, 200)), "' in place of an answer. ",
       "Keep plug-ins and Java's options from writing to standard output, and call again.")
}

#' Writes a request. Plain words and numbers are joined directly, since jsonlite takes longer than bff does for a curve.
#' @param request list
#' @return character(1)
#' @noRd
as_json <- function(request) {
  values <- request$values
  is_plain <- identical(names(request), c("id", "command", "values")) && all(lengths(values) == 1) &&
    all(vapply(values, is.character, TRUE)) &&
    !any(grepl("[^ !#-Z^-~]", c(request$command, names(values), unlist(values)), perl = TRUE, useBytes = TRUE))
  if (!is_plain) return(jsonlite::toJSON(request, auto_unbox = TRUE, na = "null"))
  paste0('{"id":', request$id, ',"command":"', request$command, '","values":{',
         paste0('"', names(values), '":"', values, '"', collapse = ","), "}}")
}

ask <- function(request) {
  # The request may come from a call of its own, as in bff_save(bff_curve(...)), which must take its number first.
  force(request)
  session$calls <- session$calls + 1L
  line <- as_json(c(list(id = session$calls), request))
  fresh <- !has_process()
  if (fresh) start_process()
  text <- NULL
  # After an interrupt its answer would be taken for that of the next call.
  on.exit(if (is.null(text)) end_process())
  text <- exchange(session$process, line)
  if (is.null(text)) {
    end_process()
    if (fresh) fail("process-died", "bff ended without an answer. ", paste(readLines(session$log), collapse = "\n"))
    on.exit()
    return(ask(request))
  }
  Encoding(text) <- "UTF-8"
  answer <- answer_to(session$calls, text)
  if (!is.null(answer$error)) stop(bff_condition("error", answer$error))
  answer$result
}

.onUnload <- function(libpath) bff_close() # nolint: object_name_linter.
