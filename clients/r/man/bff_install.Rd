\name{bff_install}
\alias{bff_install}
\alias{bff_workbench}
\alias{bff_close}
\title{The Program and Its Workbench}
\description{
\code{bff_install} unpacks bff's archive into the user's data folder, once. The archive for a platform brings its own
Java. \code{bff_workbench} opens the workbench in the browser.

One process serves all calls. It is the program that the environment variable \code{BFF} names, or else the installed
one, or else \code{bff} on the PATH. It and the workbench end with R or at \code{bff_close}, and start again when needed.
}
\usage{
bff_install(archive)
bff_workbench(browse = TRUE)
bff_close()
}
\arguments{
\item{archive}{The path or the address of the archive.}
\item{browse}{Whether to open the browser.}
}
\value{The program's folder, invisibly; the workbench's address; nothing.}
