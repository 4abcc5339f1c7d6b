import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import dev.bff.api.InvalidInputException;
import dev.bff.api.Message;
import dev.bff.core.IntegrationException;
import dev.bff.service.Service;
import dev.bff.typed.Priors;
import dev.bff.typed.Questions;
import dev.bff.typed.Tests;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.StructType;

/** Gives a table of one-sample t tests a column of Bayes factors. Its arguments are the table and a folder to write. */
public final class BayesFactors {
    /** Each executor makes one, which serves all its threads. It finds plug-ins among the job's jars. */
    private static final Service BFF = Service.create();

    private BayesFactors() {}

    public static void main(String[] args) {
        var question = Questions.curve()
                .prior(Priors.plugIn("log-normal").with("spread", 0.3))
                .omega(0.5);
        UDF2<Double, Double, Row> weigh = (t, n) -> answer(question, t, n);
        var evidence = udf(weigh, StructType.fromDDL("log_bf10 double, warnings string, error string"));
        try (var spark = SparkSession.builder().getOrCreate()) {
            var studies = spark.read().option("header", true).csv(args[0]).repartition(4);
            var column = evidence.apply(col("t").cast("double"), col("n").cast("double"));
            var weighed = studies.withColumn("bff", column).select("study", "bff.*");
            weighed.write().option("header", true).csv(args[1]);
        }
    }

    /** A bad row gets its reason, and does not end the job. */
    private static Row answer(Questions.Curve question, Double t, Double n) {
        if (t == null || n == null) {
            return RowFactory.create(null, null, "t or n is not a number.");
        }
        try {
            var answer = question.test(Tests.tOneSample().statistic(t).n(n)).ask(BFF);
            var warnings = answer.warnings().stream().map(Message::code).toList();
            return RowFactory.create(answer.logBf10(), String.join(" ", warnings), null);
        } catch (InvalidInputException | IntegrationException e) {
            return RowFactory.create(null, null, e.getMessage());
        }
    }
}
