package dev.bff.report;

import dev.bff.api.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A file that is written whole or not at all. The bytes go to a temporary file beside it, which takes its place on
 * {@link #commit} and is removed on {@link #close}.
 */
public final class OutputFile implements AutoCloseable {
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
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A device or a pipe must be written to, never replaced.
                return new OutputFile(path, null);
            }
            Path target = resolved(path);
            return new OutputFile(target, target.resolveSibling(".bff-" + UUID.randomUUID() + ".tmp"));
        } catch (IOException e) {
            throw refusal(path, "its folder does not exist, or does not allow it");
        }
    }

    private static Path resolved(Path path) throws IOException {
        Path folder = path.toAbsolutePath().getParent();
        return Files.exists(path) || folder == null
                ? path.toRealPath()
                : folder.toRealPath().resolve(path.getFileName());
    }

    private static InvalidInputException refusal(Path path, String reason) {
        return new InvalidInputException(
                "The file " + path + " cannot be written: " + reason + ". Choose another path.");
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
