package dev.faxgrep.ingest.container;

import dev.faxgrep.ingest.codec.FileKind;
import dev.faxgrep.ingest.io.ByteSource;
import dev.faxgrep.ingest.io.Refusal;
import java.io.IOException;
import java.util.List;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetStringParser;
import org.bouncycastle.asn1.ASN1SequenceParser;
import org.bouncycastle.asn1.ASN1StreamParser;
import org.bouncycastle.asn1.BERTags;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfoParser;
import org.bouncycastle.asn1.cms.SignedDataParser;

/**
 * Takes the content out of signed data (RFC 5652, 5) with Bouncy Castle: that of S/MIME, or a
 * signed PDF's {@code .p7m}. The signature is not checked.
 */
final class SignedMembers {
  private SignedMembers() {}

  static ContainerReader read(ByteSource source, String name) throws IOException {
    ASN1StreamParser parser =
        new ASN1StreamParser(
            source.stream(0, source.size()), (int) Math.min(source.size(), Integer.MAX_VALUE));
    ContentInfoParser outer = new ContentInfoParser((ASN1SequenceParser) parser.readObject());
    ASN1ObjectIdentifier type = outer.getContentType();
    if (type.equals(CMSObjectIdentifiers.envelopedData)
        || type.equals(CMSObjectIdentifiers.authEnvelopedData)) {
      throw new Refusal(Mail.ENCRYPTED);
    } else if (type.equals(CMSObjectIdentifiers.compressedData)) {
      throw new Refusal(
          "not opened: the message is compressed; unpack it with openssl cms -uncompress");
    } else if (!type.equals(CMSObjectIdentifiers.signedData)) {
      return ContainerReader.of(List.of(), null);
    }
    SignedDataParser signed = SignedDataParser.getInstance(outer.getContent(BERTags.SEQUENCE));
    signed.getDigestAlgorithms().toASN1Primitive();
    // A signature beside its content, as in smime.p7s, has none.
    if (!(signed.getEncapContentInfo().getContent(BERTags.OCTET_STRING)
        instanceof ASN1OctetStringParser content)) {
      return ContainerReader.of(List.of(), null);
    }
    String inner = MemberNames.last(name).replaceFirst("(?i)\\.p7m$", "");
    try (SpooledMembers members = new SpooledMembers(source.size())) {
      members.add(FileKind.isPromisedBy(inner) ? inner : "signed", content.getOctetStream());
      return members.toContainer(null);
    }
  }
}
