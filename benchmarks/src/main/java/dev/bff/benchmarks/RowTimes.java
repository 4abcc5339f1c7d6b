package dev.bff.benchmarks;

import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.meta.table.Row;
import dev.bff.meta.table.StudyTable;
import dev.bff.meta.table.TableOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times each row of a table at its own ω, warm, and prints the median and the slowest in microseconds. */
public final class RowTimes {
    private static final int PASSES = 41;

    private RowTimes() {}

    public static void main(String[] args) {
        Bff engine = Bff.create();
        try (StudyTable table = StudyTable.open(Path.of(args[0]), engine, TableOptions.detecting())) {
            List<Row> rows = table.read(10_000);
            double[][] times = new double[rows.size()][PASSES];
            double checksum = 0;
            // The first passes only warm up, and are overwritten.
            for (int pass = 0; pass < 4 * PASSES; pass++) {
                for (int i = 0; i < rows.size(); i++) {
                    Analysis analysis = rows.get(i).over(engine.analysis());
                    Grid omega = rows.get(i).effects().orElseThrow();
                    long start = System.nanoTime();
                    checksum += analysis.study().logBf10(omega)[0];
                    times[i][pass % PASSES] = (System.nanoTime() - start) / 1e3;
                }
            }
            double[] typical = Arrays.stream(times)
                    .mapToDouble(row -> Arrays.stream(row).sorted().toArray()[PASSES / 2])
                    .sorted()
                    .toArray();
            System.out.println(typical[typical.length / 2] + " " + typical[typical.length - 1] + " " + checksum);
        }
    }
}
