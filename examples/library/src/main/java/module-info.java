/** A program that calls jointnet. */
module org.example.edges {
  requires org.jointnet.core;
  requires org.jointnet.io;
}
