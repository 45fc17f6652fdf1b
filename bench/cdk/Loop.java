import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openscience.cdk.exception.InvalidSmilesException;
import org.openscience.cdk.graph.GraphUtil;
import org.openscience.cdk.graph.invariant.Canon;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmilesParser;

/** CDK's symmetry classes for a SMILES file. Prints the seconds of the best of several passes. */
public class Loop {
  public static void main(String[] arguments) throws Exception {
    List<String> smiles =
        Files.readAllLines(Path.of(arguments[0])).stream().map(l -> l.split("\\s")[0]).toList();
    SmilesParser parser = new SmilesParser(SilentChemObjectBuilder.getInstance());
    long best = Long.MAX_VALUE;
    long atoms = 0;
    for (int pass = 0; pass < 8; ++pass) {
      long start = System.nanoTime();
      for (String text : smiles) {
        try {
          IAtomContainer molecule = parser.parseSmiles(text);
          atoms += Canon.symmetry(molecule, GraphUtil.toAdjList(molecule)).length;
        } catch (InvalidSmilesException refused) {
          continue;
        }
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    System.out.println(best / 1e9 + " " + atoms);
  }
}
