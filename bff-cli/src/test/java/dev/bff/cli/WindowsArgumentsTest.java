package dev.bff.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class WindowsArgumentsTest {
    @Test
    void lettersThatTheCodePageLostComeBack() {
        assertArrayEquals(
                new String[] {"--result", "χ²(5, N = 100) = 15.1", "C:\\a b\\", "say \"ω\"", ""},
                WindowsArguments.recover(
                        new String[5], "--result  \"χ²(5, N = 100) = 15.1\" \"C:\\a b\\\\\" \"say \\\"ω\\\"\" \"\""));
    }

    @Test
    void aLineThatDoesNotPairWithJavasArgumentsIsLeftAlone() {
        String[] expanded = {"a.csv", "b.csv"};
        assertArrayEquals(expanded, WindowsArguments.recover(expanded, "ω*.csv"));
    }
}
