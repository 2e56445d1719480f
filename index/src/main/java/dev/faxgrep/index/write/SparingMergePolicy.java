package dev.faxgrep.index.write;

import java.io.IOException;
import java.util.Set;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;

/**
 * Keeps some segments out of all merges that nobody asked for. An upgrade is about to empty them,
 * so merging them would be wasted, and would fail on one that is damaged.
 */
final class SparingMergePolicy extends FilterMergePolicy {
  private final Set<String> spared;

  /** Spares the segments with these names. */
  SparingMergePolicy(MergePolicy policy, Set<String> spared) {
    super(policy);
    this.spared = spared;
  }

  @Override
  public MergeSpecification findMerges(
      MergeTrigger trigger, SegmentInfos segments, MergeContext context) throws IOException {
    SegmentInfos others = new SegmentInfos(segments.getIndexCreatedVersionMajor());
    for (SegmentCommitInfo segment : segments) {
      if (!spared.contains(segment.info.name)) {
        others.add(segment);
      }
    }
    return super.findMerges(trigger, others, context);
  }
}
