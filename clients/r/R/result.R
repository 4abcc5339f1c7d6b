frame_of <- function(records) {
  columns <- unique(unlist(lapply(records, names)))
  cells <- lapply(columns, function(column) {
    values <- lapply(records, function(record) if (is.null(record[[column]])) NA else record[[column]])
    if (any(vapply(values, is.list, TRUE))) I(values) else unlist(values)
  })
  data.frame(structure(cells, names = columns), check.names = FALSE)
}

rows_of <- function(answer) {
  if (is.null(answer$curves)) return(frame_of(c(answer$rows, answer$providers)))
  frame_of(unlist(recursive = FALSE, lapply(answer$curves, function(curve) {
    about <- c(list(curve = curve$label), curve[intersect(c("model", "prior"), names(curve))], curve$parameters)
    lapply(curve$points, c, about)
  })))
}

plain <- function(x) structure(x, details = NULL, request = NULL, class = "data.frame")

# A part of a result is a plain frame, since the conclusion is about the whole.
`[.bff_result` <- function(x, ...) plain(x)[...]

print.bff_result <- function(x, ...) {
  for (sentence in attr(x, "details")$conclusions) cat(strwrap(sentence), "", sep = "\n")
  print(plain(x), ...)
  invisible(x)
}

bff_save <- function(x, path) {
  format <- tolower(tools::file_ext(path))
  content <- ask(c(attr(x, "request"), format = format))
  if (format == "json") content <- jsonlite::toJSON(content, auto_unbox = TRUE, digits = I(17), null = "null")
  writeBin(if (format %in% c("png", "pdf")) jsonlite::base64_dec(content) else charToRaw(enc2utf8(content)), path)
  invisible(path)
}
