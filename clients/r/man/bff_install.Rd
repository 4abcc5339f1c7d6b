\name{bff_install}
\alias{bff_install}
\title{Install the Program}
\description{
Unpacks bff's archive into the user's data folder, once. The archive for a platform brings its own Java. One that is
damaged leaves the installed program as it was. Calls use the program that the environment variable \code{BFF} names, or
else the one that was built when the package was installed from a checkout, or else this one, or else \code{bff} on the
PATH.
}
\usage{
bff_install(archive)
}
\arguments{
\item{archive}{The path or the address of the archive for this platform.}
}
\value{
The program's folder, invisibly.
}
\examples{
\dontrun{
  bff_install("bff-0.3.0-linux_x86_64.tar.gz")
}
}
