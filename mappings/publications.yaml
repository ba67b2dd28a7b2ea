prefixes:
  portal: http://example.org/portal#

predicates:
  WHO_PUBLISHED_WITH:
    description: The authors of papers that someone also wrote
    params: [name]
    where:
      - ?paper portal:has-author ?one
      - ?one portal:full-name ?name
      - ?paper portal:has-author ?other
      - ?other portal:full-name ?subject
    object: ?name
    # A paper has two dates, so a script says which it means.
    event: ?paper
    phrases:
      - who (published|wrote) with {name}
    examples:
      - who published with anyone
      - WHO_PUBLISHED_WITH(), approx_at_instant('1996', 'has-date') -> Let(Teams, large, 'has-author')
