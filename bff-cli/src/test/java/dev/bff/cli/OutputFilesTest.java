package dev.bff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class OutputFilesTest {
    @TempDir
    Path folder;

    private static int write(Path file) {
        return CliTest.run("curve --z 2 --n 9 --output " + file, "").code();
    }

    @Test
    void anOverwrittenFileKeepsItsMode() throws IOException {
        Path file = Files.createFile(
                folder.resolve("own.csv"),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        assertThat(write(file)).isZero();
        assertThat(file).isNotEmptyFile();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aDanglingLinkIsFollowed() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("target.csv"));
        assertThat(write(link)).isZero();
        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("target.csv")).isNotEmptyFile();
    }

    @Test
    @DisabledOnOs(OS.MAC)
    void aWriteErrorIsToldWhateverThePathIsCalled() throws IOException {
        assertThat(write(Files.createSymbolicLink(folder.resolve("pipeline.csv"), Path.of("/dev/full"))))
                .isEqualTo(3);
    }
}
