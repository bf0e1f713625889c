/** A model of K-relations: sorted runs of annotated tuples. */
module dev.tertium.relation.sortedlist {
  requires transitive dev.tertium.relation;
  requires org.eclipse.collections.api;
  requires org.eclipse.collections.impl;

  exports dev.tertium.relation.sortedlist;
}
