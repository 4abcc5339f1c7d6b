\name{bff_close}
\alias{bff_close}
\title{End the Program}
\description{
One process serves all calls. This ends it and the workbench, as the end of R does. The next call starts another.
}
\usage{
bff_close()
}
\value{
\code{NULL}, invisibly.
}
\examples{
if (nzchar(Sys.getenv("BFF")) || nzchar(Sys.which("bff"))) {
  bff_curve(z = 2, n = 9)
  bff_close()
}
}
