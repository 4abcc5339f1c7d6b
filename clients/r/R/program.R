# Finds the program bff, installs it, and serves its workbench.

#' @return character(1), the folder of the program that bff_install unpacked
#' @noRd
installed_folder <- function() file.path(tools::R_user_dir("bffkit"), "program")

#' @return character(1), the program that BFF names, or else the one that was built with the package, or
#'   else the installed one, or else the one on the PATH
#' @noRd
find_program <- function() {
  named <- Sys.getenv("BFF")
  built <- if (isNamespace(topenv())) file.path(getNamespaceInfo(topenv(), "path"), "program")
  own <- Filter(file.exists, file.path(c(built, installed_folder()), "bin", "bff"))
  wanted <- if (nzchar(named)) path.expand(named) else c(own, "bff")[1]
  # On Windows, the script for sh lies beside the one that can be run.
  found <- Sys.which(c(if (.Platform$OS.type == "windows") paste0(wanted, ".cmd"), wanted))
  if (!any(nzchar(found))) {
    fail("not-installed",
         if (nzchar(named)) paste0("BFF is set to ", named, ", which is not a program. ")
         else "The program bff is not on the PATH. ",
         "Give bff_install() the path or the address of bff's archive for this platform.")
  }
  unname(found[nzchar(found)][1])
}

#' @param file character(1), a zip or tar archive
#' @param folder character(1)
#' @return logical(1), whether all of it was unpacked. A part may hold a program that starts, and fails later.
#' @noRd
unpack <- function(file, folder) {
  tryCatch({
    if (identical(readBin(file, "raw", 2), charToRaw("PK"))) length(utils::unzip(file, exdir = folder)) > 0
    else utils::untar(file, exdir = folder) == 0
  }, warning = function(fault) FALSE, error = function(fault) FALSE)
}

#' Unpacks an archive beside the program that it replaces, so that a bad one leaves that as it was.
#' @param archive character(1), a path or an address
#' @return character(1), the program's folder, invisibly
#' @noRd
bff_install <- function(archive) {
  file <- path.expand(archive)
  stage <- tempfile("stage", dirname(installed_folder()))
  dir.create(stage, recursive = TRUE)
  before <- options(timeout = max(600, getOption("timeout")))
  on.exit({
    unlink(stage, recursive = TRUE, force = TRUE)
    options(before)
  })
  refuse <- function(reason) {
    fail("not-installed", "The archive ", archive, " ", reason, ": give the .tar.gz or .zip of bff for this platform.")
  }
  if (grepl("^(https?|file)://", archive)) {
    file <- file.path(stage, "download")
    tryCatch(suppressWarnings(utils::download.file(archive, file, mode = "wb", quiet = TRUE)),
             error = function(broken) refuse("cannot be downloaded"))
  }
  if (!utils::file_test("-f", file)) refuse("does not exist")
  if (!unpack(file, stage)) refuse("is damaged or cut short")
  script <- Sys.glob(file.path(stage, "*", "bin", if (.Platform$OS.type == "windows") "bff.cmd" else "bff"))
  if (length(script) != 1) refuse("holds no program bff")
  Sys.chmod(script, "755")
  trial <- processx::run(script, "--version", error_on_status = FALSE)
  if (trial$status != 0) refuse(paste0("does not run here (", trimws(trial$stderr), ")"))
  bff_close()
  former <- file.path(stage, ".former")
  if (dir.exists(installed_folder())) file.rename(installed_folder(), former)
  if (!file.rename(dirname(dirname(script)), installed_folder())) {
    if (dir.exists(former)) file.rename(former, installed_folder())
    refuse(paste("cannot be put in", installed_folder()))
  }
  message("Installed ", trimws(trial$stdout), " in ", installed_folder(), ".")
  invisible(installed_folder())
}

#' @param browse logical(1), whether to open the browser
#' @return character(1), the address
#' @noRd
bff_workbench <- function(browse = TRUE) {
  if (is.null(session$server) || !session$server$is_alive()) {
    log <- tempfile()
    server <- processx::process$new(find_program(), c("serve", "--port", "0"), stdout = "|", stderr = log,
                                    cleanup_tree = .Platform$OS.type == "windows")
    address <- character()
    while (length(address) == 0 && server$is_incomplete_output()) {
      server$poll_io(200)
      address <- server$read_output_lines(1)
    }
    if (!any(startsWith(address, "http://"))) {
      fail("process-died", "The workbench did not start. ", paste(readLines(log), collapse = "\n"))
    }
    session$server <- server
    session$address <- address
  }
  if (browse) utils::browseURL(session$address)
  session$address
}

#' @return NULL
#' @noRd
stop_workbench <- function() {
  if (!is.null(session$server)) {
    if (.Platform$OS.type == "windows") session$server$kill_tree() else session$server$kill()
  }
  session$server <- NULL
}
