package dev.bff.report;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written whole or not at all. The bytes go to a temporary file beside it, which takes its place on
 * {@link #commit} and is removed on {@link #close}.
 */
@API(status = API.Status.INTERNAL, since = "0.1.0")
public final class OutputFile implements AutoCloseable {
    private static final int MOST_LINKS = 40;

    private final Path target;
    private final @Nullable Path temporary;
    private final OutputStream stream;

    private OutputFile(Path target, @Nullable Path temporary) throws IOException {
        this.target = target;
        this.temporary = temporary;
        stream = new BufferedOutputStream(
                temporary == null
                        ? Files.newOutputStream(target, StandardOpenOption.APPEND)
                        : Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW),
                1 << 16);
        if (temporary != null
                && Files.exists(target)
                && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            // Before the first byte, so that a private file's successor is never readable by others.
            Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
    }

    /**
     * Claims a path before any work is done.
     *
     * @param protectedFiles the inputs and other outputs, which it must not replace
     * @throws InvalidInputException if it cannot be written
     */
    public static OutputFile reserve(Path path, List<Path> protectedFiles) {
        try {
            for (Path other : protectedFiles) {
                boolean bothExist = Files.exists(path) && Files.exists(other);
                if (bothExist ? Files.isSameFile(path, other) : resolved(path).equals(resolved(other))) {
                    throw refusal(path, "it is also the input, or another output");
                }
            }
            if (Files.isDirectory(path) || (Files.exists(path) && !Files.isWritable(path))) {
                throw refusal(path, "it is a folder, or is read-only");
            }
            if (Files.exists(path)
                    && (!Files.isRegularFile(path) || links(path).stream().anyMatch(OutputFile::isDescriptor))) {
                // A device, a pipe or a file that the shell has opened must be written to, never replaced.
                return new OutputFile(path, null);
            }
            Path target = resolved(path);
            return new OutputFile(target, target.resolveSibling(".bff-" + UUID.randomUUID() + ".tmp"));
        } catch (IOException e) {
            throw refusal(path, "its folder does not exist, or does not allow it");
        }
    }

    /** Returns the file that a path leads to, whether or not that exists yet. */
    private static Path resolved(Path path) throws IOException {
        List<Path> links = links(path);
        return links.get(links.size() - 1);
    }

    /** Returns the path in its real folder, and then each one that it links to. */
    private static List<Path> links(Path path) throws IOException {
        var links = new ArrayList<Path>();
        for (Path next = path.toAbsolutePath(); links.size() < MOST_LINKS; ) {
            Path folder = next.getParent();
            Path here = folder == null ? next : folder.toRealPath().resolve(next.getFileName());
            links.add(here);
            if (!Files.isSymbolicLink(here) || isDescriptor(here)) {
                return links;
            }
            next = here.resolveSibling(Files.readSymbolicLink(here));
        }
        throw new FileSystemException(path.toString(), null, "too many links");
    }

    private static boolean isDescriptor(Path path) {
        return path.toString().matches("(/dev|/proc/[^/]+(/task/\\d+)?)/fd/\\d+");
    }

    private static InvalidInputException refusal(Path path, String reason) {
        return InvalidInputException.of(
                Code.WRITE_FAILED, "The file " + path + " cannot be written: " + reason + ". Choose another path.");
    }

    /** Returns the stream to write to. */
    public OutputStream stream() {
        return stream;
    }

    /** Puts the finished file in place. */
    public void commit() throws IOException {
        stream.close();
        if (temporary != null) {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Discards what was written, unless it was committed. Any thread may call it, such as a shutdown hook. */
    public void discard() throws IOException {
        if (temporary != null) {
            Files.deleteIfExists(temporary);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            discard();
        }
    }
}
