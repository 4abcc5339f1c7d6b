/** Recomputes Datta, Guha, Shudde and Johnson, "On Bayes factor functions" (arXiv:2506.16674), with the public API. */
@NullMarked
package example.paper;

import org.jspecify.annotations.NullMarked;
