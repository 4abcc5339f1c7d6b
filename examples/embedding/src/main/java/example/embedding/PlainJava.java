package example.embedding;

import dev.bff.core.Bff;
import dev.bff.core.Curve;
import dev.bff.core.Study;
import dev.bff.report.ReportOptions;
import dev.bff.report.Reports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One curve, and its figure. */
public final class PlainJava {
    private PlainJava() {}

    public static void main(String[] args) throws IOException {
        Bff bff = Bff.create();
        Study study = bff.test("t-two-sample")
                .with(Map.of("statistic", 3.05, "n1", 15, "n2", 15))
                .study();
        Curve curve = study.curve();
        System.out.println(curve.summary().maximum());

        Reports.curves(List.of(study), ReportOptions.defaults()).figure().write(Path.of("curve.svg"));
    }
}
