package dev.bff.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/**
 * What a run has around it.
 *
 * @param interactive whether a person is watching standard error
 * @param plugins the plug-in paths that the environment names
 */
record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive, List<Path> plugins) {}
